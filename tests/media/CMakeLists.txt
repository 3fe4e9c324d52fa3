find_package(hwy 1.0 REQUIRED)
# FFmpeg reads progressive and CMYK JPEG but cannot write them.
find_package(JPEG REQUIRED)
find_package(ZLIB REQUIRED)
tvchain_add_tests(media tvchain_media tvchain_set hwy::hwy JPEG::JPEG ZLIB::ZLIB)
