# The tvenc program: formats/, monitor/ and cli/.
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET libavutil libswresample
                  libswscale sndfile jansson sqlite3 cairo)
# Only their headers: these are loaded when a job needs them.
pkg_check_modules(LATE REQUIRED libavformat libavcodec libavfilter)

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS formats/*.c monitor/*.c cli/*.c)
list(FILTER program_sources EXCLUDE REGEX "cli/(main.c$|reference/)")
add_library(tvenc_program STATIC ${program_sources})
target_include_directories(tvenc_program SYSTEM PUBLIC ${LATE_INCLUDE_DIRS})
target_link_libraries(tvenc_program PUBLIC tvenc_core PkgConfig::LIBS OpenMP::OpenMP_C
                      Threads::Threads ${CMAKE_DL_LIBS})
tvenc_warnings(tvenc_program)
# Otherwise a square root may set errno, and its loop is not vectorised.
target_compile_options(tvenc_program PRIVATE -fno-math-errno)

# Likewise only its header. Without it, `tvenc play` says that it was left out.
find_path(FL2K_INCLUDE_DIR osmo-fl2k.h)
if(FL2K_INCLUDE_DIR)
  target_include_directories(tvenc_program SYSTEM PUBLIC ${FL2K_INCLUDE_DIR})
  target_compile_definitions(tvenc_program PUBLIC HAVE_FL2K)
endif()

add_executable(tvenc cli/main.c)
target_link_libraries(tvenc PRIVATE tvenc_program)
tvenc_warnings(tvenc)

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
