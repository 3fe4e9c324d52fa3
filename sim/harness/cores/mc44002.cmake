tvchain_add_rtl(mc44002 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mc44002/mc44002.sv)
tvchain_add_rtl(mc44007 TOP mc44002 SOURCES ${PROJECT_SOURCE_DIR}/rtl/mc44002/mc44002.sv
                PARAMETERS "HasSecam=1'b0")
