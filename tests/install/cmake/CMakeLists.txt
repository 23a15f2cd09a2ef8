cmake_minimum_required(VERSION 3.13)
project(consumer C Fortran)

find_package(PkgConfig REQUIRED)
pkg_check_modules(HLSING REQUIRED IMPORTED_TARGET hlsing)
add_executable(blowup blowup.c)
target_link_libraries(blowup PkgConfig::HLSING)

pkg_get_variable(HLSING_MODULE hlsing fortran_module)
add_executable(eye eye.f90 ${HLSING_MODULE})
target_link_libraries(eye PkgConfig::HLSING)
