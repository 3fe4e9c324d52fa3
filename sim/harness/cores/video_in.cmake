tvchain_add_rtl(video_in SOURCES ${PROJECT_SOURCE_DIR}/rtl/video_in/video_in.sv
                STREAMS video_i chroma_i)
