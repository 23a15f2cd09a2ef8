cmake_minimum_required(VERSION 3.13)
project(consumer C Fortran)

find_package(hlsing 1.0 REQUIRED)
add_executable(blowup blowup.c)
target_link_libraries(blowup hlsing::hlsing)

add_executable(eye eye.f90 ${hlsing_FORTRAN_MODULE})
target_link_libraries(eye hlsing::hlsing)
