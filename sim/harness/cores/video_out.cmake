set(video_out ${PROJECT_SOURCE_DIR}/rtl/video_out/video_out.sv)
tvchain_add_rtl(video_out SOURCES ${video_out})
tvchain_add_rtl(video_out_options TOP video_out SOURCES ${video_out}
                PARAMETERS ClockHz=14318182 Bits=12 SpanMillivolts=1100 BlankingMillivolts=280
                           "Trap=1'b1" "Droop=1'b1")
