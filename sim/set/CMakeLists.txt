tvchain_sim_library(set tvchain::models)
target_link_libraries(tvchain_set PRIVATE hwy::hwy)
