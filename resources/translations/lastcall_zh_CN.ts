<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
    <name>Confirmation</name>
    <message>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Desktop</name>
    <message>
        <source>Cannot change the registry key %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot remove %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot write %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping your services</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Document</name>
    <message>
        <source>There is already something named “%1”.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” cannot be changed without changing other parts of the file, as happens when they share it through an anchor. Change it in a text editor.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot read %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot write %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 was changed meanwhile, so nothing was written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is there already. Open that, or move it away.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>EditingText</name>
    <message>
        <source>%1 is in another tool&apos;s format, which Lastcall runs but does not edit. Stop the stack, and it can be converted.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Convert %1 to lastcall.yaml?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is in another tool&apos;s format, which Lastcall runs but does not edit. A lastcall.yaml with the same services is written beside it and opened in its place. %1 stays as it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Convert</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mend the file in a text editor first: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot remove “%1”: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is stopped if it runs, and taken out of the stack&apos;s file. Nothing waits for it any more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is taken out of the stack&apos;s file, and will not run at the next shutdown.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove “%1”?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>My services</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>EnginePhrases</name>
    <message>
        <source>SIG%1 to the process group</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SIG%1 to the main process</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+C, a closed terminal and a request to end all shut down in order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>if the engine is killed, another takes over the shutdown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the journal cannot be written, so order is lost if the engine is killed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no system bus.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no session bus.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The bus has not answered.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>GNOME&apos;s session manager</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A systemd user manager</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is not running.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 has not answered.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not needed, since %1 outlives a logout.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout from GNOME begins the shutdown, and only systemd limits it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout from GNOME waits for up to %1 s.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Power-off and reboot begin the shutdown, and only systemd limits it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Power-off and reboot wait for up to %1 s (InhibitDelayMaxSec).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 At logout or power-off it asks before it stops %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 To stop %2 it signals all its processes at once: give it KillMode=mixed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 To stop %2 it signals only its main process, which is this one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>systemd waits for up to %1 s (%2).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the scope&apos;s stop timeout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>TimeoutStopSec of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logoff, restart and power-off wait for the shutdown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no desktop to listen on</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The shutdown was forced.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The engine died, and another took over.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The engine died during the shutdown, and another took over.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lastcall was killed, and what it owed was done later.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lastcall was killed during the shutdown, and what it owed was done later.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The machine went down, and what was owed was done later.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The machine went down during the shutdown, and what was owed was done later.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The keeper of %1 was lost, and another took its processes over.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The end of %1 ended the stack.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The stack&apos;s folder was moved to %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The stack&apos;s folder is gone, so hooks and stop commands get the empty folder %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1; %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>was not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>had ended by itself</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its processes had died, so its kill command was run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its keeper was lost, so its exit status is unknown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the services had gone already</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>exited with status %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>was ended by SIG%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>could not be launched: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ended with an unknown status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its kill command ran out of time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its kill command did not end within %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its kill command %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its stop command %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it was killed, but not seen to end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it was killed, but not seen to end: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it was killed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it was killed: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it never ran</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it never ran: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its timeout of %1 ran out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the steps behind it needed the rest of the deadline of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the deadline of %1 ran out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the shutdown was forced</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the user skipped it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>raise the hook&apos;s timeout to give it more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>raise %1 to give it more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>left %1 running</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>EntryForms</name>
    <message>
        <source>Leave it stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Restart it if it failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Always restart it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic, unless the stack says otherwise</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Always: it can show colours and ask questions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Never: its output goes only to the log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Basics</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Command</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Variables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Ports</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Web address</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For “Open in browser”, if it is not found</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Starting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Starts &amp;after</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Ready when</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That port or URL is someone else&apos;s server</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time to get read&amp;y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If it &amp;ends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Co&amp;pies</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start it with “Start all”</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is a task, which runs to its end before others start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop &amp;signal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop co&amp;mmand</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs in place of the signal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Kill it after</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Kill comman&amp;d</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs when it is killed, as in: docker rm --force db</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Leave running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>When it ends, shut the whole stack down</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>First, unless an order is set below</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drain: before any service stops</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop: among the services</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clean up: after all services</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Stage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs &amp;after</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs &amp;before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Environment</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>FieldText</name>
    <message>
        <source>The stack&apos;s own folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It has started</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A port is open</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A URL answers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its log says</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A regular expression</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A command succeeds</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It says so (sd_notify)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What to wait for</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no others yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>NAME=value, one a line</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>LimitWording</name>
    <message>
        <source>over within %1, or %2 at logout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>over within %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 at most</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 at logout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the %1 that %2 allows at logout or power-off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the deadline of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This fits in %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This does not fit in %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The time did not suffice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 The slowest step was “%2”, which took %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 The step to blame is “%2”, which took %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the %1 that %2 allowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 Raise %2 to give it more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” used up its timeout of %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the hook&apos;s timeout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” was cut short, as the steps behind it needed the rest of %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” was cut short when %2 ran out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>systemd&apos;s user manager</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>TimeoutStopSec of user@.service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the stack&apos;s systemd scope</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the stack&apos;s systemd unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>that unit&apos;s TimeoutStopSec</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>InhibitDelayMaxSec in logind.conf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>GNOME&apos;s session manager</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the console</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the program that asked for the shutdown</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the system</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ServiceAction</name>
    <message>
        <source>Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Restart</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Force quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open in browser</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>ServiceWording</name>
    <message>
        <source>Stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Starting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Restarting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Finished</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gave up</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blocked</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Restarting in %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gave up after one restart: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gave up after %1 restarts in a row: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping, and waiting for input</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for input</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (%2; PATH is %3)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>waiting for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its dependency %1 failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its dependency %1 is not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it has begun to stop by itself</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its main process has ended, and left others behind</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>being killed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 before it was ready</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>not ready after %1 of waiting for %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>stopped answering its health check</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>port %1 is held by %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>port %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ports %1 and %2 more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ports %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (pid %2)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a program</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a program that is hidden from this user</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the service %1 of %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a line that matches %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its check command to pass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>READY=1 through sd_notify</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>exited with status %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>was ended by %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>could not be launched: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ended with an unknown status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>status %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>not launched</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>unknown</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Wording</name>
    <message>
        <source>Shutting down</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Starting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for your shell</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its file is missing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its file has an error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Could not start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of %2 running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2 in trouble</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Drain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop</source>
        <comment>a stage</comment>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clean up</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>before any service stops</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>services, dependents first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>after all services have stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Killing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Done</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Timed out</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Killed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rehearsal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+C</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+Break</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Terminal closed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Power-off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tray app lost</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Engine died</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Interrupted earlier</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A service ended</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All services ended</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shut down cleanly in %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shut down in %1, with %2 of %3 steps not done</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%L1 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%L1 ms</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 d %2 h</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 h %2 m</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Today, %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Yesterday, %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::QtRuntime</name>
    <message>
        <source>Waiting for %1</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Button</name>
    <message>
        <source>%1 (%2)</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::CrashNotices</name>
    <message>
        <source>“%1” crashed in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gave up on “%1” in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” failed in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1. Lastcall restarts it.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::EntryDialog</name>
    <message>
        <source>This cannot be a name: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is already a service or a hook named “%1”.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a hook</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit “%1”</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parts of the form</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A name and a command are all that it needs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All is in order.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file was changed meanwhile, and now has an error: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file was changed meanwhile, so nothing was written. The form now has those changes too: look it over, and save again.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::HistoryPage</name>
    <message>
        <source>%1 · critical path</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every hook runs and every service stops, for real. Then the services start again, and you see whether the shutdown fits in %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This stack was started elsewhere. Afterwards it belongs to this app, and has this app&apos;s environment.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rehearse the shutdown of “%1”?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rehearse</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Past shutdowns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No shutdown yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each shutdown will appear here as a timeline, so that you can see at once what was slow.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rehearse shutdown…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start the stack first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 · %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 was not deleted: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Solid bars are the critical path. The dashed line marks %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Solid bars are the critical path.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::LogPane</name>
    <message>
        <source>Whose log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All logs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Search the log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Search</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Earlier match</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Later match</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Follow</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No match</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::LogView</name>
    <message>
        <source>Log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing has been written yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>… output came too fast to show it all; the log files have more …</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::MainWindow</name>
    <message>
        <source>Stacks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Any command that you keep running: a dev server, a database, a tunnel.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a project</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One that has a lastcall.yaml, a Procfile or a process-compose file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try the demo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start a small pretend shop, and watch it shut down in order.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Settings and more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The system&apos;s colours</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Light</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dark</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lastcall %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Close the window</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+W</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+Q</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start at login</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stacks (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::PlanPage</name>
    <message>
        <source>Shutdown plan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waits for</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Timeout</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Comes from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Last outcome</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Triggers</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit the hook</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove the hook</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a hook</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+E</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hook</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>added at run time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Armed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not armed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quit and signals</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Crash of Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout and power-off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the stack is not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Power-off (logind)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout (GNOME)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout (systemd)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loss of this app</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>if it is killed or the display goes, the stack shuts down</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the stack was started elsewhere</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logout (XSMP)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the session manager tells this app</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>in running order, %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Delete</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>last of all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove “%1”?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A program added this hook while the stack ran, and may rely on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::PortBanner</name>
    <message>
        <source>Stop it and start this one</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reload with another port</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try again</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 cannot use port %2, which is held by %3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That stack runs from %1.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Preferences</name>
    <message>
        <source>The settings are damaged or come from a newer Lastcall. They are kept as %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot save the settings in %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ProgressPage</name>
    <message>
        <source>Shutdown steps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>State</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skip this step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Force quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Back to the plan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time used of the deadline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>After %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 left</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1; last said: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shutting down</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The engine has gone, and another is taking over.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>used of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>left of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of %2 steps ended  ·  Trigger: %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give up on “%1”, and go on with the rest</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ServicesPage</name>
    <message>
        <source>Services</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>PID</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Uptime</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Restarts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>CPU</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Memory</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Last exit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a service to this stack</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit the service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove the service</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+E</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Log or terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+L</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+T</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%L1 %</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%L1 MB</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%L1 GB</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ShellEnvironment</name>
    <message>
        <source>it did not answer within %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it ended early, with status %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it printed without end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Could not read the environment of your shell, %1: %2. Programs that its start-up files put on the PATH will not be found.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::SingleInstance</name>
    <message>
        <source>cannot create a lock in %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>another lastcall-tray is running, and does not answer</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cannot listen on %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it ended without saying how its shutdowns went</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::StackBanners</name>
    <message>
        <source>Show its folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reload</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, line %2: %3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Changed: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Added: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Removed: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hooks or settings have changed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The stack&apos;s files differ from what runs. Reloading restarts only what it has to.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The stack runs on as it was.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::StackPage</name>
    <message>
        <source>Start all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Services</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hooks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>History</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>More for this stack</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+R</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Views of the stack</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start with Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rehearse shutdown…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reload the file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show the project&apos;s folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show the log files</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Take off the list</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Started elsewhere</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TerminalPane</name>
    <message>
        <source>Change its settings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Paste</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enlarge the terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No service is selected</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select one to see its screen and type to it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Could not reach the terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” is not running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its screen appears here when it starts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” has no terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To give it one, set Terminal to Always, or write “terminal: true” in the file. Tasks, services that wait for a line in their log, and stacks that a script started have none by default.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“%1” has ended. This was its last screen.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It has another viewer&apos;s size until you type here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keys go to “%1”. %2 leaves.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TerminalView</name>
    <message>
        <source>Terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What you type goes to the service. %1 or Ctrl+Tab leaves the terminal.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing was pasted: the text is longer than %1 kB.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ctrl+click opens %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open in browser</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Paste</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select all</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TrayIcon</name>
    <message>
        <source>Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Could not start %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing is running</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TrayMenu</name>
    <message>
        <source>Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Answer “%1”</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Answer “%1” in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Add a service…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a project…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start at login</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hook status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logs</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 — %2</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::WelcomePage</name>
    <message>
        <source>Welcome to Lastcall</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It runs your local services, and stops them properly, however the end comes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You can also drop a project&apos;s folder or file here. Stacks that run in a terminal appear by themselves.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Workspace</name>
    <message>
        <source>Cannot copy the demo to %1: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no lastcall.yaml or Procfile in %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot open %1: there is no such file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 was started before your shell had answered. To give it your shell&apos;s PATH, choose Stop all and then Start all.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>main</name>
    <message>
        <source>Runs your local services from the tray, and stops them properly.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open no window, unless there is no tray.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quit the running app and wait. Exits 0 if every step was done.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A stack to open and start.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
