tvchain_add_rtl(m61251 SOURCES ${PROJECT_SOURCE_DIR}/rtl/m61251/m61251.sv
                STREAMS tv_i ext_i if_i_i if_q_i ext_audio_i)
