tvchain_add_tests(television tvchain::television)
