raster/raster_slots.sv
raster/raster.sv
