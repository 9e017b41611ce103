lastcall_tests(projects_tests SUITES detectors_test.cpp whole_project_test.cpp SOURCES sample_project.cpp
               LINKS lastcall_projects)
