cmake_minimum_required(VERSION 3.18)
project(tvenc VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Turns video into the samples of a television signal")

option(TVENC_PROGRAM "Build the tvenc program, which needs FFmpeg" ON)
option(TVENC_TESTS "Build the tests, if cmocka is found" ON)
option(TVENC_STRICT "Treat warnings in the source as errors" OFF)
option(TVENC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TVENC_FUZZ "Build for libFuzzer, which needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
# Fused multiply-adds would let the compiler's choices change the filters' taps.
add_compile_options(-ffp-contract=off)
# Otherwise a square root may set errno, and its loop is not vectorised.
add_compile_options(-fno-math-errno)
if(TVENC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g -O1)
  add_link_options(-fsanitize=address,undefined)
endif()

if(TVENC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(tvenc_warnings target)
  # Tables leave trailing fields at zero on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         -Wmissing-prototypes -Wno-missing-field-initializers)
  # Constants are enums, and are used as the numbers that they are. `omp simd` is only a hint.
  if(CMAKE_C_COMPILER_ID MATCHES Clang)
    target_compile_options(${target} PRIVATE -Wno-enum-float-conversion -Wno-pass-failed)
  endif()
  if(TVENC_STRICT)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# system/ and cmake/ each have a folder for a family of systems.
if(WIN32)
  set(system_family windows)
  include(cmake/windows/system.cmake)
else()
  set(system_family posix)
endif()
find_package(PkgConfig)
include(cmake/library.cmake)
if(TVENC_PROGRAM)
  include(cmake/program.cmake)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
  add_subdirectory(tests/fuzz EXCLUDE_FROM_ALL)
endif()
include(cmake/${system_family}/install.cmake)
if(TVENC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
