#include "core/keeper/host.h"

int main(int argc, char **argv) {
    return lastcall::keeper::keeperMain(argc, argv);
}
