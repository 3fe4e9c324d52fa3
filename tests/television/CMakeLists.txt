tvchain_add_tests(television tvchain::television GTest::gmock)
