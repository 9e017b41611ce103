/* Linux maps a program's code and constants 64 KB at a time, anew in each forked process, and unmaps them at the exit.
   This moves what most keepers never use away from the rest, so that each one has less to map. It only changes the
   order, so a pattern that matches nothing does no harm. */
SECTIONS
{
    .text.seldom : {
        *(.text.unlikely .text.unlikely.* .text.startup)
        *liblastcall_screen.a:*(.text .text.*)
        *libgcc*.a:*(.text .text.*)
        *libstdc++.a:cp-demangle.o(.text .text.*)
        *libstdc++.a:*type_info.o(.text .text.*)
        *libstdc++.a:eh_*.o(.text .text.*)
        *libc.a:libc-*.o(.text .text.*)
        *libc.a:dl*.o(.text .text.*)
        *libc.a:pthread_*.o(.text .text.*)
        *libc.a:nptl_*.o(.text .text.*)
        *libc.a:reg*.o(.text .text.*)
        *libc.a:*conv*.o(.text .text.*)
        *libc.a:*print*.o(.text .text.*)
        *libc.a:*locale*.o(.text .text.*)
        *libc.a:*text*.o(.text .text.*)
        *libc.a:load*.o(.text .text.*)
        *libc.a:plural*.o(.text .text.*)
        *libc.a:*sort.o(.text .text.*)
        *libc.a:*search.o(.text .text.*)
        *libc.a:mul*.o(.text .text.*)
        *libc.a:*ops.o(.text .text.*)
        *libc.a:io[fgpsvw]*.o(.text .text.*)
        *libc.a:w[cm]*.o(.text .text.*)
        *libc.a:st[pr][!ln]*-*.o(.text .text.*)
        *libc.a:*-ss*.o(.text .text.*)
        *libc.a:*-rtm.o(.text .text.*)
    }
}
INSERT AFTER .fini;

SECTIONS
{
    .rodata.often : {
        *liblastcall_[klo]*.a:*(.rodata .rodata.*)
        *libc.a:malloc.o(.rodata .rodata.*)
        *libc.a:sysconf.o(.rodata .rodata.*)
        *libc.a:fstat*.o(.rodata .rodata.*)
    }
}
INSERT AFTER .rodata;
