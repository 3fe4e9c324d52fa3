find_package(hwy 1.0 REQUIRED)
tvchain_add_tests(verify tvchain_shipped_rtl hwy::hwy)

if(TVCHAIN_INSTALL)
  add_test(NAME install.own_rtl COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/own_rtl_test.sh
                                        ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/docs/own-rtl)
  set_tests_properties(install.own_rtl PROPERTIES LABELS install)
endif()
