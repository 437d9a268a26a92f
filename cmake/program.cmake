# The tvenc program: all that is not in libtvenc.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET libavutil libswresample libswscale sndfile jansson)
# Only their headers: these are loaded when a job needs them.
pkg_check_modules(LATE REQUIRED libavformat libavcodec libavfilter)

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS
     monitor/*.c formats/*.c devices/*.c pipeline/*.c cli/*.c)
file(GLOB system_sources CONFIGURE_DEPENDS system/*.c system/${system_family}/*.c)
list(FILTER program_sources EXCLUDE REGEX "cli/(main.c$|reference/)|fl2k/(dongle|player).c$|/soapy/")
add_library(tvenc_program STATIC ${program_sources} ${system_sources})
target_include_directories(tvenc_program SYSTEM PUBLIC ${LATE_INCLUDE_DIRS})
target_link_libraries(tvenc_program PUBLIC tvenc_core PkgConfig::LIBS Threads::Threads ${CMAKE_DL_LIBS})
tvenc_warnings(tvenc_program)

find_package(OpenMP QUIET COMPONENTS C)
if(OpenMP_C_FOUND)
  target_link_libraries(tvenc_program PUBLIC OpenMP::OpenMP_C)
else()
  message(NOTICE "Without OpenMP, tvenc uses one core. Install libomp-dev, and build afresh.")
  target_compile_options(tvenc_program PUBLIC -fopenmp-simd -Wno-unknown-pragmas)
endif()

# The build needs only such a library's header, and the program loads it for its one feature.
function(optional_library name module header package feature)
  pkg_check_modules(PC_${name} QUIET ${module})
  if(NOT EXISTS "${${name}_INCLUDE_DIR}/${header}")
    unset(${name}_INCLUDE_DIR CACHE)
  endif()
  find_path(${name}_INCLUDE_DIR ${header} HINTS ${PC_${name}_INCLUDE_DIRS})
  if(${name}_INCLUDE_DIR)
    target_include_directories(tvenc_program SYSTEM PUBLIC ${${name}_INCLUDE_DIR})
    target_compile_definitions(tvenc_program PUBLIC HAVE_${name})
  else()
    message(NOTICE "Without ${package}, tvenc is built without ${feature}.")
  endif()
endfunction()

optional_library(CAIRO cairo cairo-svg.h libcairo2-dev "the scope's plots")
optional_library(FL2K libosmo-fl2k osmo-fl2k.h libosmo-fl2k-dev "playing to an FL2000")
optional_library(SQLITE sqlite3 sqlite3.h libsqlite3-dev "a TBC file's database")
optional_library(HEIF libheif libheif/heif.h libheif-dev "HEIC photos")
optional_library(ASS libass ass/ass.h libass-dev "subtitles that are text")
optional_library(LCMS lcms2 lcms2.h liblcms2-dev "colour profiles")
optional_library(SOAPY SoapySDR SoapySDR/Device.h libsoapysdr-dev "playing to an SDR")
if(SOAPY_INCLUDE_DIR)
  file(GLOB soapy_sources CONFIGURE_DEPENDS devices/soapy/*.c)
  list(FILTER soapy_sources EXCLUDE REGEX "/absent.c$")
  target_sources(tvenc_program PRIVATE ${soapy_sources})
else()
  target_sources(tvenc_program PRIVATE devices/soapy/absent.c)
endif()
if(FL2K_INCLUDE_DIR)
  target_sources(tvenc_program PRIVATE devices/fl2k/dongle.c devices/fl2k/player.c)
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
