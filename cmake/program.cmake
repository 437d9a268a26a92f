# The tvenc program: formats/, monitor/ and cli/.
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET libavformat libavcodec libavutil libswresample
                  libswscale sndfile jansson sqlite3 cairo)
# Only its headers: the library is loaded when a source needs it.
pkg_check_modules(AVFILTER REQUIRED libavfilter)

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS formats/*.c monitor/*.c cli/*.c)
list(FILTER program_sources EXCLUDE REGEX "cli/main.c$")
add_library(tvenc_program STATIC ${program_sources})
target_include_directories(tvenc_program SYSTEM PUBLIC ${AVFILTER_INCLUDE_DIRS})
target_link_libraries(tvenc_program PUBLIC tvenc_core PkgConfig::LIBS OpenMP::OpenMP_C
                      Threads::Threads ${CMAKE_DL_LIBS})
tvenc_warnings(tvenc_program)
# Otherwise each complex product and square root is a call, to handle NaN and errno.
target_compile_options(tvenc_program PRIVATE -fno-math-errno $<$<C_COMPILER_ID:GNU>:-fcx-limited-range>)

# Likewise only its header. Without it, `tvenc play` says that it was left out.
find_path(FL2K_INCLUDE_DIR osmo-fl2k.h)
if(FL2K_INCLUDE_DIR)
  target_include_directories(tvenc_program SYSTEM PUBLIC ${FL2K_INCLUDE_DIR})
  target_compile_definitions(tvenc_program PUBLIC HAVE_FL2K)
endif()

add_executable(tvenc cli/main.c)
target_link_libraries(tvenc PRIVATE tvenc_program)
tvenc_warnings(tvenc)
