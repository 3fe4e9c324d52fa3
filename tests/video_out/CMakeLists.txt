tvchain_add_rtl(video_out_21477272 TOP video_out PARAMETERS ClockHz=21477272
                SOURCES ${PROJECT_SOURCE_DIR}/rtl/video_out/video_out.sv)
tvchain_add_tests(video_out tvchain_set GTest::gmock rtl_video_out rtl_video_out_21477272
                  rtl_video_out_options)
