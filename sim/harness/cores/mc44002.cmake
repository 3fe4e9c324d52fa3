tvchain_add_rtl(mc44002 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mc44002/mc44002.sv STREAMS video1_i video2_i)
tvchain_add_rtl(mc44007 TOP mc44002 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mc44002/mc44002.sv
                PARAMETERS "HasSecam=1'b0" STREAMS video1_i video2_i)
