# libtvenc: filters/ and encoder/, which need only libm.
file(GLOB library_sources CONFIGURE_DEPENDS filters/*.c encoder/*.c encoder/*/*.c)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND library_sources filters/simd/avx2.c filters/simd/avx512.c)
  set_source_files_properties(filters/simd/avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(filters/simd/avx512.c PROPERTIES COMPILE_OPTIONS -mavx512bw)
endif()

# The program and the tests link these objects, and so reach more than the public header.
add_library(tvenc_objects OBJECT ${library_sources})
set_target_properties(tvenc_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
                      C_VISIBILITY_PRESET hidden)
target_compile_definitions(tvenc_objects PRIVATE TVENC_VERSION="${PROJECT_VERSION}")
tvenc_warnings(tvenc_objects)

add_library(tvenc_core STATIC $<TARGET_OBJECTS:tvenc_objects>)
target_link_libraries(tvenc_core PUBLIC m)

add_library(tvenc_shared SHARED $<TARGET_OBJECTS:tvenc_objects>)
target_link_libraries(tvenc_shared PRIVATE m)
set_target_properties(tvenc_shared PROPERTIES OUTPUT_NAME tvenc VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
