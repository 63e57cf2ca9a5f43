# cmake -S . -B build -DCMAKE_PREFIX_PATH=<the PREFIX of make install>
# cmake --build build && ctest --test-dir build

cmake_minimum_required(VERSION 3.16)
project(fl0_examples LANGUAGES CXX)

find_package(fl0 0.1 REQUIRED)
find_package(Threads REQUIRED)
enable_testing()

foreach(example classify hybrid cancel)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE fl0::fl0 Threads::Threads)
  add_test(NAME ${example} COMMAND ${example})
endforeach()

add_executable(classify_static classify.cpp)
target_link_libraries(classify_static PRIVATE fl0::fl0_static)
add_test(NAME classify_static COMMAND classify_static)
