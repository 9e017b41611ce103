lastcall_library(lastcall_ports QT Core
    SOURCES claim.cpp discovery.cpp guard.cpp ledger.cpp local_port.cpp output_hints.cpp process_family.cpp
            run_output.cpp web_hints.cpp
    LINKS lastcall_control)
