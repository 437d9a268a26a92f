# libtvenc: base/, filters/ and encoder/, which need only libm.
file(GLOB library_sources CONFIGURE_DEPENDS base/*.c filters/*.c filters/picture/*.c
     filters/plain/*.c encoder/*.c encoder/*/*.c)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND library_sources filters/simd/avx2.c filters/simd/avx512.c filters/simd/avx512_vnni.c)
  set_source_files_properties(filters/simd/avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mbmi2")
  set_source_files_properties(filters/simd/avx512.c
                              PROPERTIES COMPILE_OPTIONS "-mavx512bw;-mbmi2")
  set_source_files_properties(filters/simd/avx512_vnni.c
                              PROPERTIES COMPILE_OPTIONS "-mavx512bw;-mavx512vnni;-mbmi2")
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  list(APPEND library_sources filters/simd/neon.c)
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
set_target_properties(tvenc_shared PROPERTIES EXPORT_NAME tvenc VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})

# The static library is one object, whose inner names are made local so that none can clash.
set(joined ${PROJECT_BINARY_DIR}/tvenc.o)
add_custom_command(OUTPUT ${joined} DEPENDS tvenc_objects $<TARGET_OBJECTS:tvenc_objects>
  COMMAND ${CMAKE_LINKER} -r $<TARGET_OBJECTS:tvenc_objects> -o ${joined}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=tvenc_* ${joined} VERBATIM COMMAND_EXPAND_LISTS)
add_library(tvenc_static STATIC ${joined})
target_link_libraries(tvenc_static INTERFACE m)
set_target_properties(tvenc_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

set_target_properties(tvenc_shared tvenc_static PROPERTIES OUTPUT_NAME tvenc)

add_executable(embed_example samples/embed.c)
target_include_directories(embed_example PRIVATE encoder)
target_link_libraries(embed_example PRIVATE tvenc_static)
tvenc_warnings(embed_example)
