# What a build for Windows needs, before any target.
add_compile_options($<$<COMPILE_LANGUAGE:C>:-include${PROJECT_SOURCE_DIR}/system/windows/gaps.h>)
add_compile_definitions(_POSIX_C_SOURCE=200809L NOMINMAX NOGDI)
# Only the list in exports.txt says what a DLL shows.
add_compile_options(-Wno-attributes)
# Otherwise OpenMP's DLL would be found first.
set(CMAKE_FIND_LIBRARY_SUFFIXES .a .dll.a)
# As much stack as Linux gives.
add_link_options(LINKER:--stack,8388608)
