# Stand-ins for devices, where the program can drive them.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/stand-ins)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})

if(FL2K_INCLUDE_DIR)
  add_library(fl2k_stand_in SHARED fl2k.c)
  target_include_directories(fl2k_stand_in SYSTEM PRIVATE ${FL2K_INCLUDE_DIR})
  target_link_libraries(fl2k_stand_in PRIVATE Threads::Threads)
  set_target_properties(fl2k_stand_in PROPERTIES OUTPUT_NAME osmo-fl2k SOVERSION 0
                        DEFINE_SYMBOL fl2k_EXPORTS)
endif()

include(CheckLanguage)
check_language(CXX)
find_library(SOAPY_LIBRARY SoapySDR HINTS ${PC_SOAPY_LIBRARY_DIRS})
if(SOAPY_INCLUDE_DIR AND SOAPY_LIBRARY AND CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_library(soapy_stand_in MODULE soapy.cpp)
  target_include_directories(soapy_stand_in SYSTEM PRIVATE ${SOAPY_INCLUDE_DIR})
  target_link_libraries(soapy_stand_in PRIVATE ${SOAPY_LIBRARY})
  set_target_properties(soapy_stand_in PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/soapy)
endif()
