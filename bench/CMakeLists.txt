file(GLOB bench_sources CONFIGURE_DEPENDS *.c)
add_executable(tvenc-bench ${bench_sources})
target_link_libraries(tvenc-bench PRIVATE tvenc_program)
target_compile_definitions(tvenc-bench PRIVATE SAMPLES_DIR="${PROJECT_SOURCE_DIR}/samples"
                           TVENC_PROGRAM="$<TARGET_FILE:tvenc>")
tvenc_warnings(tvenc-bench)
