# The zip that `cpack` makes: all in one folder, with the DLLs beside the program.
set(libraries $ENV{WINDOWS_LIBRARIES})

target_link_options(tvenc_shared PRIVATE LINKER:--version-script,${CMAKE_CURRENT_LIST_DIR}/exports.txt)
install(TARGETS tvenc_shared tvenc_static DESTINATION library)
install(FILES encoder/tvenc.h DESTINATION library)

install(FILES README.md LICENSE DESTINATION .)
install(DIRECTORY docs samples DESTINATION . PATTERN make-* EXCLUDE)
if(TVENC_PROGRAM)
  install(TARGETS tvenc DESTINATION .)
  install(DIRECTORY ${libraries}/bin/ DESTINATION . FILES_MATCHING PATTERN *.dll
          PATTERN *cmocka* EXCLUDE)
  install(DIRECTORY ${libraries}/licences DESTINATION . PATTERN cmocka EXCLUDE)
endif()

set(CPACK_GENERATOR ZIP)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME tvenc-${PROJECT_VERSION}-windows-x64)
include(CPack)
