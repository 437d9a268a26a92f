# What `cmake --install` and `cpack` deliver. Nothing installed names the prefix, so it can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS tvenc_shared tvenc_static EXPORT tvenc
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES encoder/tvenc.h TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tvenc)
install(EXPORT tvenc NAMESPACE tvenc:: FILE tvenc-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(tvenc-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/tvenc-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/posix/tvenc.pc.in tvenc.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tvenc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES README.md LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs samples TYPE DOC PATTERN make-* EXCLUDE)
if(NOT TVENC_PROGRAM)
  return()
endif()

# The man page and bash completion, from the table of options.
file(GLOB reference_sources CONFIGURE_DEPENDS cli/reference/*.c)
add_executable(tvenc-reference ${reference_sources})
target_link_libraries(tvenc-reference PRIVATE tvenc_program)
tvenc_warnings(tvenc-reference)
add_custom_command(OUTPUT tvenc.1 tvenc.bash DEPENDS tvenc-reference
  COMMAND tvenc-reference man > tvenc.1
  COMMAND tvenc-reference bash > tvenc.bash)
add_custom_target(reference ALL DEPENDS tvenc.1 tvenc.bash)

add_custom_target(deliverables DEPENDS tvenc reference tvenc_shared tvenc_static)
install(TARGETS tvenc)
install(FILES ${PROJECT_BINARY_DIR}/tvenc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/tvenc.bash RENAME tvenc
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# dpkg-shlibdeps finds the libraries that are linked. Those that are loaded late are named here.
set(late_packages fonts-dejavu-core libcairo2 libsqlite3-0 libass9 libheif1 liblcms2-2)
foreach(library libavformat libavcodec libavfilter)
  string(REGEX MATCH "^[0-9]+" major ${LATE_${library}_VERSION})
  list(APPEND late_packages ${library}${major})
endforeach()
if(FL2K_INCLUDE_DIR)
  list(APPEND late_packages libosmo-fl2k0)
endif()
list(JOIN late_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The tvenc developers")
set(CPACK_DEBIAN_PACKAGE_SECTION video)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_PACKAGE_DESCRIPTION "Makes NTSC, PAL, SECAM, component, VGA, DVI and RF signals for DACs and SDRs.")
include(CPack)
