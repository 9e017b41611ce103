/* Linux maps a program's code 64 KB at a time, anew in each forked process, and unmaps it at the exit. This moves the
   code that most keepers never run away from the rest, which halves what each one maps. It only changes the order, so
   a pattern that matches nothing does no harm. */
SECTIONS
{
    .text.seldom : {
        *liblastcall_screen.a:*(.text .text.*)
        *libgcc_eh.a:*(.text .text.*)
        *libstdc++.a:cp-demangle.o(.text .text.*)
        *libstdc++.a:*type_info.o(.text .text.*)
        *libstdc++.a:eh_*.o(.text .text.*)
        *libc.a:dl-*.o(.text .text.*)
        *libc.a:*conv*.o(.text .text.*)
        *libc.a:*print*.o(.text .text.*)
        *libc.a:*locale*.o(.text .text.*)
        *libc.a:*text*.o(.text .text.*)
        *libc.a:load*.o(.text .text.*)
        *libc.a:*ops.o(.text .text.*)
        *libc.a:io[fgpsvw]*.o(.text .text.*)
        *libc.a:w[cm]*.o(.text .text.*)
        *libc.a:st[pr][!l]*-*.o(.text .text.*)
        *libc.a:*-ss*.o(.text .text.*)
        *libc.a:*-rtm.o(.text .text.*)
        *libc.a:*-avx512*.o(.text .text.*)
    }
}
INSERT AFTER .fini;
