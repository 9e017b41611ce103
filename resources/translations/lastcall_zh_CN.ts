<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
    <name>Confirmation</name>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
</context>
<context>
    <name>Desktop</name>
    <message>
        <source>Cannot change the registry key %1.</source>
        <translation>无法修改注册表项 %1。</translation>
    </message>
    <message>
        <source>Cannot remove %1: %2</source>
        <translation>无法删除 %1：%2</translation>
    </message>
    <message>
        <source>Cannot write %1: %2</source>
        <translation>无法写入 %1：%2</translation>
    </message>
    <message>
        <source>Show</source>
        <translation>显示</translation>
    </message>
    <message>
        <source>Stopping your services</source>
        <translation>正在停止你的服务</translation>
    </message>
</context>
<context>
    <name>Document</name>
    <message>
        <source>There is already something named “%1”.</source>
        <translation>名称“%1”已被使用。</translation>
    </message>
    <message>
        <source>“%1” cannot be changed without changing other parts of the file, as happens when they share it through an anchor. Change it in a text editor.</source>
        <translation>修改“%1”会连带改动文件的其他部分，例如它们通过锚点共用这个值。请在文本编辑器中修改。</translation>
    </message>
    <message>
        <source>Cannot read %1: %2</source>
        <translation>无法读取 %1：%2</translation>
    </message>
    <message>
        <source>Cannot write %1: %2</source>
        <translation>无法写入 %1：%2</translation>
    </message>
    <message>
        <source>%1 was changed meanwhile, so nothing was written.</source>
        <translation>%1 在此期间已被修改，因此未写入任何内容。</translation>
    </message>
    <message>
        <source>%1 is there already. Open that, or move it away.</source>
        <translation>%1 已存在。请打开它，或将它移走。</translation>
    </message>
    <message>
        <source>In %1: %2</source>
        <translation>在 %1 中：%2</translation>
    </message>
    <message>
        <source>For those who do not have your %1, the stack would have an error: %2</source>
        <translation>对于没有你的 %1 的人，服务栈会出错：%2</translation>
    </message>
</context>
<context>
    <name>Draft</name>
    <message>
        <source>This cannot be a name: %1.</source>
        <translation>不能用作名称：%1。</translation>
    </message>
    <message>
        <source>There is already a service, a hook or a group named “%1”.</source>
        <translation>已有名为“%1”的服务、钩子或分组。</translation>
    </message>
</context>
<context>
    <name>EditingText</name>
    <message>
        <source>%1 is in another tool&apos;s format, which Lastcall runs but does not edit. Stop the stack, and it can be converted.</source>
        <translation>%1 是其他工具的格式，Lastcall 可以运行但不能编辑。停止服务栈后即可转换。</translation>
    </message>
    <message>
        <source>Convert %1 to lastcall.yaml?</source>
        <translation>要将 %1 转换为 lastcall.yaml 吗？</translation>
    </message>
    <message>
        <source>It is in another tool&apos;s format, which Lastcall runs but does not edit. A lastcall.yaml with the same services is written beside it and opened in its place. %1 stays as it is.</source>
        <translation>它是其他工具的格式，Lastcall 可以运行但不能编辑。将在它旁边写入一个包含相同服务的 lastcall.yaml，并改为打开该文件。%1 保持不变。</translation>
    </message>
    <message>
        <source>Convert</source>
        <translation>转换</translation>
    </message>
    <message>
        <source>Mend the file in a text editor first: %1</source>
        <translation>请先在文本编辑器中修正该文件：%1</translation>
    </message>
    <message>
        <source>Cannot remove “%1”: %2</source>
        <translation>无法移除“%1”：%2</translation>
    </message>
    <message>
        <source>It is stopped if it runs, and taken out of the stack&apos;s file. Nothing waits for it any more.</source>
        <translation>它若在运行，将被停止，并从服务栈的文件中删除。其他服务不再等待它。</translation>
    </message>
    <message>
        <source>It is taken out of the stack&apos;s file, and will not run at the next shutdown.</source>
        <translation>它将从服务栈的文件中删除，下次关停时不再运行。</translation>
    </message>
    <message>
        <source>Remove “%1”?</source>
        <translation>要移除“%1”吗？</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>My services</source>
        <translation>我的服务</translation>
    </message>
    <message>
        <source>Its services stay. Whatever names the group, to start or stop in order, no longer does.</source>
        <translation>其中的服务会保留。依据此分组设定的启动或停止顺序将被取消。</translation>
    </message>
</context>
<context>
    <name>EnginePhrases</name>
    <message>
        <source>SIG%1 to the process group</source>
        <translation>向进程组发送 SIG%1</translation>
    </message>
    <message>
        <source>SIG%1 to the main process</source>
        <translation>向主进程发送 SIG%1</translation>
    </message>
    <message>
        <source>Ctrl+C, a closed terminal and a request to end all shut down in order</source>
        <translation>按 Ctrl+C、关闭终端或收到结束请求时，都会按顺序关停</translation>
    </message>
    <message>
        <source>if the engine is killed, another takes over the shutdown</source>
        <translation>若引擎被强制终止，另一个引擎会接手关停</translation>
    </message>
    <message>
        <source>the journal cannot be written, so order is lost if the engine is killed</source>
        <translation>无法写入恢复记录，因此引擎被强制终止时将无法保证顺序</translation>
    </message>
    <message>
        <source>There is no system bus.</source>
        <translation>没有系统总线。</translation>
    </message>
    <message>
        <source>There is no session bus.</source>
        <translation>没有会话总线。</translation>
    </message>
    <message>
        <source>The bus has not answered.</source>
        <translation>总线尚未响应。</translation>
    </message>
    <message>
        <source>GNOME&apos;s session manager</source>
        <translation>GNOME 会话管理器</translation>
    </message>
    <message>
        <source>A systemd user manager</source>
        <translation>systemd 用户管理器</translation>
    </message>
    <message>
        <source>%1 is not running.</source>
        <translation>%1 未运行。</translation>
    </message>
    <message>
        <source>%1 has not answered.</source>
        <translation>%1 尚未响应。</translation>
    </message>
    <message>
        <source>Not needed, since %1 outlives a logout.</source>
        <translation>无需启用，因为 %1 在注销后仍会运行。</translation>
    </message>
    <message>
        <source>Logout from GNOME begins the shutdown, and only systemd limits it.</source>
        <translation>从 GNOME 注销时开始关停，时间只受 systemd 限制。</translation>
    </message>
    <message>
        <source>Logout from GNOME waits for up to %1 s.</source>
        <translation>从 GNOME 注销时最多等待 %1 秒。</translation>
    </message>
    <message>
        <source>Power-off and reboot begin the shutdown, and only systemd limits it.</source>
        <translation>关机或重启时开始关停，时间只受 systemd 限制。</translation>
    </message>
    <message>
        <source>Power-off and reboot wait for up to %1 s (InhibitDelayMaxSec).</source>
        <translation>关机或重启时最多等待 %1 秒（InhibitDelayMaxSec）。</translation>
    </message>
    <message>
        <source>%1 At logout or power-off it asks before it stops %2.</source>
        <translation>%1注销或关机时，它会先发出通知，再停止 %2。</translation>
    </message>
    <message>
        <source>%1 To stop %2 it signals all its processes at once: give it KillMode=mixed.</source>
        <translation>%1停止 %2 时，它会同时向其中所有进程发送信号：请设置 KillMode=mixed。</translation>
    </message>
    <message>
        <source>%1 To stop %2 it signals only its main process, which is this one.</source>
        <translation>%1停止 %2 时，它只向主进程（即本进程）发送信号。</translation>
    </message>
    <message>
        <source>systemd waits for up to %1 s (%2).</source>
        <translation>systemd 最多等待 %1 秒（%2）。</translation>
    </message>
    <message>
        <source>the scope&apos;s stop timeout</source>
        <translation>scope 的停止超时</translation>
    </message>
    <message>
        <source>TimeoutStopSec of %1</source>
        <translation>%1 的 TimeoutStopSec</translation>
    </message>
    <message>
        <source>Logoff, restart and power-off wait for the shutdown</source>
        <translation>注销、重启和关机都会等待关停完成</translation>
    </message>
    <message>
        <source>There is no desktop to listen on</source>
        <translation>没有可监听的桌面</translation>
    </message>
    <message>
        <source>The shutdown was forced.</source>
        <translation>本次关停被强制结束。</translation>
    </message>
    <message>
        <source>The engine died, and another took over.</source>
        <translation>引擎意外终止，另一个引擎已接手。</translation>
    </message>
    <message>
        <source>The engine died during the shutdown, and another took over.</source>
        <translation>引擎在关停期间意外终止，另一个引擎已接手。</translation>
    </message>
    <message>
        <source>Lastcall was killed, and the shutdown was carried out later.</source>
        <translation>Lastcall 被强制终止，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>Lastcall was killed during the shutdown, which was finished later.</source>
        <translation>Lastcall 在关停期间被强制终止，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>The machine went down, and the shutdown was carried out later.</source>
        <translation>计算机意外关闭，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>The machine went down during the shutdown, which was finished later.</source>
        <translation>计算机在关停期间意外关闭，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>The keeper of %1 was lost, and another took its processes over.</source>
        <translation>%1 的看护进程丢失，另一个看护进程已接管其进程。</translation>
    </message>
    <message>
        <source>The end of %1 ended the stack.</source>
        <translation>%1 结束，服务栈随之关停。</translation>
    </message>
    <message>
        <source>The stack&apos;s folder was moved to %1.</source>
        <translation>服务栈的文件夹已移至 %1。</translation>
    </message>
    <message>
        <source>The stack&apos;s folder is gone, so hooks and stop commands get the empty folder %1.</source>
        <translation>服务栈的文件夹已不存在，因此钩子和停止命令在空文件夹 %1 中运行。</translation>
    </message>
    <message>
        <source>Lastcall was killed, and what it owed was done later.</source>
        <translation>Lastcall 被强制终止，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>Lastcall was killed during the shutdown, and what it owed was done later.</source>
        <translation>Lastcall 在关停期间被强制终止，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>The machine went down, and what was owed was done later.</source>
        <translation>计算机意外关闭，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>The machine went down during the shutdown, and what was owed was done later.</source>
        <translation>计算机在关停期间意外关闭，未完成的步骤已在事后补做。</translation>
    </message>
    <message>
        <source>was not running</source>
        <translation>当时未运行</translation>
    </message>
    <message>
        <source>had ended by itself</source>
        <translation>已自行结束</translation>
    </message>
    <message>
        <source>its processes had died, so its kill command was run</source>
        <translation>其进程已终止，因此运行了强制终止命令</translation>
    </message>
    <message>
        <source>its keeper was lost, so its exit status is unknown</source>
        <translation>其看护进程丢失，因此退出状态未知</translation>
    </message>
    <message>
        <source>the services had gone already</source>
        <translation>服务早已结束</translation>
    </message>
    <message>
        <source>exited with status %1</source>
        <translation>以状态 %1 退出</translation>
    </message>
    <message>
        <source>was ended by SIG%1</source>
        <translation>被 SIG%1 终止</translation>
    </message>
    <message>
        <source>could not be launched: %1</source>
        <translation>无法启动：%1</translation>
    </message>
    <message>
        <source>ended with an unknown status</source>
        <translation>已结束，状态未知</translation>
    </message>
    <message>
        <source>its kill command ran out of time</source>
        <translation>其强制终止命令超时</translation>
    </message>
    <message>
        <source>its kill command did not end within %1</source>
        <translation>其强制终止命令未在 %1 内结束</translation>
    </message>
    <message>
        <source>its kill command %1</source>
        <translation>其强制终止命令%1</translation>
    </message>
    <message>
        <source>its stop command %1</source>
        <translation>其停止命令%1</translation>
    </message>
    <message>
        <source>it was killed, but not seen to end</source>
        <translation>已强制终止，但未确认其结束</translation>
    </message>
    <message>
        <source>it was killed, but not seen to end: %1</source>
        <translation>已强制终止，但未确认其结束：%1</translation>
    </message>
    <message>
        <source>it was killed</source>
        <translation>已强制终止</translation>
    </message>
    <message>
        <source>it was killed: %1</source>
        <translation>已强制终止：%1</translation>
    </message>
    <message>
        <source>it never ran</source>
        <translation>未曾运行</translation>
    </message>
    <message>
        <source>it never ran: %1</source>
        <translation>未曾运行：%1</translation>
    </message>
    <message>
        <source>its timeout of %1 ran out</source>
        <translation>其 %1 的超时时间已用完</translation>
    </message>
    <message>
        <source>the steps behind it needed the rest of the deadline of %1</source>
        <translation>总时限 %1 的剩余时间需留给后续步骤</translation>
    </message>
    <message>
        <source>the deadline of %1 ran out</source>
        <translation>%1 的总时限已用完</translation>
    </message>
    <message>
        <source>the shutdown was forced</source>
        <translation>关停被强制结束</translation>
    </message>
    <message>
        <source>the user skipped it</source>
        <translation>用户跳过了它</translation>
    </message>
    <message>
        <source>raise the hook&apos;s timeout to give it more</source>
        <translation>调高该钩子的超时时间可给它更多时间</translation>
    </message>
    <message>
        <source>raise %1 to give it more</source>
        <translation>调高 %1 可给它更多时间</translation>
    </message>
    <message>
        <source>left %1 running</source>
        <translation>保留 %1 继续运行</translation>
    </message>
    <message>
        <source>; </source>
        <extracomment>Stands between the clauses of a message.</extracomment>
        <translation>；</translation>
    </message>
    <message>
        <source>shutdown in progress</source>
        <translation>正在关停</translation>
    </message>
    <message>
        <source>no shutdown is in progress</source>
        <translation>当前没有进行关停</translation>
    </message>
    <message>
        <source>the stack is not running</source>
        <translation>服务栈未运行</translation>
    </message>
    <message>
        <source>there is no service named &apos;%1&apos;</source>
        <translation>没有名为“%1”的服务</translation>
    </message>
    <message>
        <source>there is no service or group named &apos;%1&apos;</source>
        <translation>没有名为“%1”的服务或分组</translation>
    </message>
    <message>
        <source>there is no hook named &apos;%1&apos;</source>
        <translation>没有名为“%1”的钩子</translation>
    </message>
    <message>
        <source>there is no step named &apos;%1&apos;</source>
        <translation>没有名为“%1”的步骤</translation>
    </message>
    <message>
        <source>%1 was stopped meanwhile</source>
        <translation>%1 在此期间已被停止</translation>
    </message>
    <message>
        <source>%1 was started again meanwhile</source>
        <translation>%1 在此期间又被启动</translation>
    </message>
    <message>
        <source>%1 has no terminal</source>
        <translation>%1 没有终端</translation>
    </message>
    <message>
        <source>%1 is not running</source>
        <translation>%1 未运行</translation>
    </message>
    <message>
        <source>%1 cannot be launched, because its folder %2 is gone</source>
        <translation>无法启动 %1，因为其文件夹 %2 已不存在</translation>
    </message>
    <message>
        <source>nothing was changed</source>
        <translation>未做任何更改</translation>
    </message>
    <message>
        <source>%1 is gone, so the services are as it last described them</source>
        <translation>%1 已不存在，因此服务沿用它最后的配置</translation>
    </message>
    <message>
        <source>the file gives a running service other replicas</source>
        <translation>文件更改了某个运行中服务的副本</translation>
    </message>
    <message>
        <source>these services cannot be taken from it without the rest, because %1</source>
        <translation>无法只从文件中载入这些服务，因为%1</translation>
    </message>
    <message>
        <source>`lastcall reload` applies that</source>
        <translation>`lastcall reload` 可应用此更改</translation>
    </message>
    <message>
        <source>`lastcall reload` applies all of it</source>
        <translation>`lastcall reload` 可应用全部更改</translation>
    </message>
    <message>
        <source>it conflicts with a hook that was added at run time: %1</source>
        <translation>它与运行时添加的钩子冲突：%1</translation>
    </message>
    <message>
        <source>`lastcall hooks remove %1` takes that hook out</source>
        <translation>`lastcall hooks remove %1` 可移除该钩子</translation>
    </message>
    <message>
        <source>cannot run %1: %2</source>
        <translation>无法运行 %1：%2</translation>
    </message>
    <message>
        <source>cannot write the logs in %1: %2</source>
        <translation>无法在 %1 中写入日志：%2</translation>
    </message>
    <message>
        <source>the services go on, but logs and reports may be incomplete</source>
        <translation>服务继续运行，但日志和报告可能不完整</translation>
    </message>
    <message>
        <source>%1 has pipes in place of a terminal, as later services may: %2</source>
        <translation>%1 改用管道而非终端，之后的服务也可能如此：%2</translation>
    </message>
    <message>
        <source>no answer within %1</source>
        <translation>%1 内没有响应</translation>
    </message>
    <message>
        <source>it was waiting for input</source>
        <translation>当时正在等待输入</translation>
    </message>
    <message>
        <source>Connection refused</source>
        <translation>连接被拒绝</translation>
    </message>
    <message>
        <source>HTTP status %1</source>
        <translation>HTTP 状态 %1</translation>
    </message>
    <message>
        <source>it exited with status %1</source>
        <translation>它以状态 %1 退出</translation>
    </message>
    <message>
        <source>cannot read the stack: %1</source>
        <translation>无法读取服务栈：%1</translation>
    </message>
    <message>
        <source>cannot read the local file: %1</source>
        <translation>无法读取本地文件：%1</translation>
    </message>
    <message>
        <source>unknown key &apos;%1&apos;</source>
        <translation>未知的键“%1”</translation>
    </message>
    <message>
        <source>did you mean &apos;%1&apos;?</source>
        <translation>是否想写“%1”？</translation>
    </message>
    <message>
        <source>the keys here are %1</source>
        <translation>此处可用的键有 %1</translation>
    </message>
    <message>
        <source>write a space after the colon</source>
        <translation>请在冒号后加一个空格</translation>
    </message>
    <message>
        <source>&apos;%1&apos; cannot be a name: %2</source>
        <translation>“%1”不能用作名称：%2</translation>
    </message>
    <message>
        <source>&apos;%1&apos; cannot be a map</source>
        <translation>“%1”不能是映射</translation>
    </message>
    <message>
        <source>&apos;%1&apos; cannot be &apos;%2&apos;: %3</source>
        <translation>“%1”不能是“%2”：%3</translation>
    </message>
    <message>
        <source>&apos;%1&apos; cannot be &apos;%2&apos;</source>
        <translation>“%1”不能是“%2”</translation>
    </message>
    <message>
        <source>&apos;%1&apos; is empty</source>
        <translation>“%1”为空</translation>
    </message>
    <message>
        <source>&apos;%1&apos; must be a map</source>
        <translation>“%1”必须是映射</translation>
    </message>
    <message>
        <source>it is empty</source>
        <translation>它是空的</translation>
    </message>
    <message>
        <source>it is longer than %1 bytes</source>
        <translation>它超过了 %1 字节</translation>
    </message>
    <message>
        <source>it holds a control character</source>
        <translation>它含有控制字符</translation>
    </message>
    <message>
        <source>duplicate name &apos;%1&apos;: it is already on %2, and services, replicas, hooks and groups share one set of names</source>
        <translation>名称“%1”重复：它已出现在%2，而服务、副本、钩子和分组不能重名</translation>
    </message>
    <message>
        <source>duplicate &apos;%1&apos;: it is already on %2</source>
        <translation>“%1”重复：它已出现在%2</translation>
    </message>
    <message>
        <source>line %1 of %2</source>
        <translation> %2 的第 %1 行</translation>
    </message>
    <message>
        <source>line %1</source>
        <translation>第 %1 行</translation>
    </message>
    <message>
        <source>rename one of the two</source>
        <translation>请重命名其中之一</translation>
    </message>
    <message>
        <source>rename or remove one of the two</source>
        <translation>请重命名或删除其中之一</translation>
    </message>
    <message>
        <source>there are no services and no hooks</source>
        <translation>没有任何服务或钩子</translation>
    </message>
    <message>
        <source>write &apos;services:&apos; and, indented, &apos;name: command&apos;</source>
        <translation>请写“services:”，再缩进写“名称: 命令”</translation>
    </message>
    <message>
        <source>&apos;%1&apos; has no command</source>
        <translation>“%1”没有命令</translation>
    </message>
    <message>
        <source>write &apos;command:&apos; and what to run</source>
        <translation>请写“command:”和要运行的内容</translation>
    </message>
    <message>
        <source>write a line for the shell, or [program, argument, ...]</source>
        <translation>请写一行 shell 命令，或 [程序, 参数, ...]</translation>
    </message>
    <message>
        <source>write true or false</source>
        <translation>请写 true 或 false</translation>
    </message>
    <message>
        <source>write auto, true or false</source>
        <translation>请写 auto、true 或 false</translation>
    </message>
    <message>
        <source>write a whole number from %1 to %2</source>
        <translation>请写 %1 到 %2 之间的整数</translation>
    </message>
    <message>
        <source>write a whole number, %1 or more</source>
        <translation>请写不小于 %1 的整数</translation>
    </message>
    <message>
        <source>write a duration of up to 24 days, such as 500ms, 10s or 2m, or a number of seconds</source>
        <translation>请写不超过 24 天的时长，如 500ms、10s 或 2m，也可以写秒数</translation>
    </message>
    <message>
        <source>write a duration of at least %1</source>
        <translation>请写不短于 %1 的时长</translation>
    </message>
    <message>
        <source>write a signal&apos;s name or number, such as TERM, INT, QUIT or 15</source>
        <translation>请写信号的名称或编号，如 TERM、INT、QUIT 或 15</translation>
    </message>
    <message>
        <source>write the name of a program without its folder, such as ssh-agent</source>
        <translation>请写不带文件夹的程序名，如 ssh-agent</translation>
    </message>
    <message>
        <source>killing %1 leaves its container running</source>
        <translation>强制终止 %1 后，其容器仍会运行</translation>
    </message>
    <message>
        <source>the variable %1 is not set</source>
        <translation>变量 %1 未设置</translation>
    </message>
    <message>
        <source>the variable %1 is not set, and counts as empty</source>
        <translation>变量 %1 未设置，按空值处理</translation>
    </message>
    <message>
        <source>the variable %1 must be set</source>
        <translation>必须设置变量 %1</translation>
    </message>
    <message>
        <source>set it, give a default with %1, or write %2 to keep the text</source>
        <translation>请设置它，或用 %1 给出默认值，或写成 %2 以保留原文</translation>
    </message>
    <message>
        <source>the name of a variable cannot be empty or hold &apos;=&apos;</source>
        <translation>变量名不能为空，也不能含有“=”</translation>
    </message>
    <message>
        <source>write NAME: value</source>
        <translation>请写成“名称: 值”</translation>
    </message>
    <message>
        <source>cannot read a ${...} here</source>
        <translation>无法解析此处的 ${...}</translation>
    </message>
    <message>
        <source>write ${NAME} or ${NAME:-default}, or $$ for a dollar sign</source>
        <translation>请写 ${NAME} 或 ${NAME:-default}，美元符号请写 $$</translation>
    </message>
    <message>
        <source>%1 here is likely to have no effect: Lastcall passes on its value from .env, and most apps prefer that to their own files</source>
        <translation>此处的 %1 很可能不起作用：Lastcall 会传入 .env 中的值，而多数应用优先使用该值，而非自己文件中的值</translation>
    </message>
    <message>
        <source>write `%1` in %2</source>
        <translation>请在 %2 中写入 `%1`</translation>
    </message>
    <message>
        <source>write a port from 1 to 65535, or auto</source>
        <translation>请写 1 到 65535 之间的端口，或 auto</translation>
    </message>
    <message>
        <source>write a port from 1 to 65535, or host:port</source>
        <translation>请写 1 到 65535 之间的端口，或“主机:端口”</translation>
    </message>
    <message>
        <source>&apos;%1&apos; cannot name a port</source>
        <translation>“%1”不能用作端口的名称</translation>
    </message>
    <message>
        <source>write the name of a variable, such as PORT</source>
        <translation>请写变量名，如 PORT</translation>
    </message>
    <message>
        <source>port %1 is declared twice: %2</source>
        <translation>端口 %1 声明了两次：%2</translation>
    </message>
    <message>
        <source>change one, or write auto</source>
        <translation>请修改其中之一，或写 auto</translation>
    </message>
    <message>
        <source>%1 is set by &apos;ports&apos;, so this value is not used</source>
        <translation>%1 由“ports”设置，因此不会使用这个值</translation>
    </message>
    <message>
        <source>&apos;%1&apos; has no port &apos;%2&apos;</source>
        <translation>“%1”没有端口“%2”</translation>
    </message>
    <message>
        <source>write a URL such as http://localhost:3000/health</source>
        <translation>请写 URL，如 http://localhost:3000/health</translation>
    </message>
    <message>
        <source>write the text to wait for</source>
        <translation>请写要等待的文本</translation>
    </message>
    <message>
        <source>write a regular expression, with a backslash before a literal bracket (%1)</source>
        <translation>请写正则表达式，表示括号本身时在前面加反斜杠（%1）</translation>
    </message>
    <message>
        <source>&apos;external&apos; belongs to a tcp or http probe</source>
        <translation>“external”只适用于 tcp 或 http 探测</translation>
    </message>
    <message>
        <source>add one, or remove it</source>
        <translation>请添加一个，或将它删除</translation>
    </message>
    <message>
        <source>there is no service &apos;%1&apos;</source>
        <translation>没有服务“%1”</translation>
    </message>
    <message>
        <source>there is no service or hook &apos;%1&apos;</source>
        <translation>没有服务或钩子“%1”</translation>
    </message>
    <message>
        <source>there is no service or group &apos;%1&apos;</source>
        <translation>没有服务或分组“%1”</translation>
    </message>
    <message>
        <source>add it, or remove it here</source>
        <translation>请添加它，或在此处将它删除</translation>
    </message>
    <message>
        <source>the shutdown order has a cycle: %1</source>
        <translation>关停顺序存在循环：%1</translation>
    </message>
    <message>
        <source>change a depends_on, after, before or stage</source>
        <translation>请修改某处的 depends_on、after、before 或 stage</translation>
    </message>
    <message>
        <source>%1 cannot run before %2: the stages run as drain, stop, cleanup</source>
        <translation>%1不能在%2之前运行：各阶段按 drain、stop、cleanup 的顺序进行</translation>
    </message>
    <message>
        <source>&apos;%1&apos; (stage %2)</source>
        <translation>“%1”（%2 阶段）</translation>
    </message>
    <message>
        <source>the group &apos;%1&apos; lists no services</source>
        <translation>分组“%1”没有列出任何服务</translation>
    </message>
    <message>
        <source>write their names as in [api, worker]</source>
        <translation>请写出服务的名称，如 [api, worker]</translation>
    </message>
    <message>
        <source>a group cannot hold itself: %1</source>
        <translation>分组不能包含自身：%1</translation>
    </message>
    <message>
        <source>remove one from another</source>
        <translation>请去掉其中一处包含关系</translation>
    </message>
    <message>
        <source>&apos;%1&apos; is in the group &apos;%2&apos;, and cannot depend on itself</source>
        <translation>“%1”属于分组“%2”，不能依赖自身</translation>
    </message>
    <message>
        <source>name the services that it needs</source>
        <translation>请写出它需要的各个服务</translation>
    </message>
    <message>
        <source>&apos;%1&apos; is removed here, but %2 still names it</source>
        <translation>“%1”在此处被移除，但%2仍引用它</translation>
    </message>
    <message>
        <source>change that key in this file too</source>
        <translation>请在本文件中一并修改那个键</translation>
    </message>
    <message>
        <source>&apos;watch&apos; has no paths</source>
        <translation>“watch”没有路径</translation>
    </message>
    <message>
        <source>add paths: [src], or the like</source>
        <translation>请添加 paths: [src] 之类的内容</translation>
    </message>
    <message>
        <source>&apos;%1&apos; is watched, but there is no such file or folder in %2</source>
        <translation>要监视“%1”，但 %2 中没有这个文件或文件夹</translation>
    </message>
    <message>
        <source>a [ is never closed</source>
        <translation>有一个 [ 没有闭合</translation>
    </message>
    <message>
        <source>write \[ for the sign itself</source>
        <translation>表示该符号本身请写 \[</translation>
    </message>
    <message>
        <source>a list in braces is not known</source>
        <translation>不支持花括号列表</translation>
    </message>
    <message>
        <source>write one pattern for each choice</source>
        <translation>请为每个选项各写一个模式</translation>
    </message>
    <message>
        <source>a \ only escapes the sign after it</source>
        <translation>\ 只用于转义其后的符号</translation>
    </message>
    <message>
        <source>write / between folders</source>
        <translation>文件夹之间请写 /</translation>
    </message>
    <message>
        <source>.. cannot follow a wildcard</source>
        <translation>.. 不能跟在通配符后面</translation>
    </message>
    <message>
        <source>write an interval of at least %1</source>
        <translation>请写不短于 %1 的间隔</translation>
    </message>
    <message>
        <source>it needs five fields (minute, hour, day of the month, month, day of the week), and has %1</source>
        <translation>需要五个字段（分、时、日、月、星期），而它有 %1 个</translation>
    </message>
    <message>
        <source>the words are @hourly, @daily, @weekly, @monthly and @yearly</source>
        <translation>可用的词有 @hourly、@daily、@weekly、@monthly 和 @yearly</translation>
    </message>
    <message>
        <source>the minute cannot be &quot;%1&quot;: %2</source>
        <translation>分钟不能是“%1”：%2</translation>
    </message>
    <message>
        <source>the hour cannot be &quot;%1&quot;: %2</source>
        <translation>小时不能是“%1”：%2</translation>
    </message>
    <message>
        <source>the day of the month cannot be &quot;%1&quot;: %2</source>
        <translation>日期不能是“%1”：%2</translation>
    </message>
    <message>
        <source>the month cannot be &quot;%1&quot;: %2</source>
        <translation>月份不能是“%1”：%2</translation>
    </message>
    <message>
        <source>the day of the week cannot be &quot;%1&quot;: %2</source>
        <translation>星期不能是“%1”：%2</translation>
    </message>
    <message>
        <source>the day of the month &quot;%1&quot; never comes in the month &quot;%2&quot;</source>
        <translation>月份“%2”中没有日期“%1”</translation>
    </message>
    <message>
        <source>it takes numbers from %1 to %2, or names such as %3</source>
        <translation>可以写 %1 到 %2 之间的数字，或 %3 这样的名称</translation>
    </message>
    <message>
        <source>it takes numbers from %1 to %2</source>
        <translation>可以写 %1 到 %2 之间的数字</translation>
    </message>
    <message>
        <source>the step after / must be a number from 1 to %1</source>
        <translation>/ 后的步长必须是 1 到 %1 之间的数字</translation>
    </message>
    <message>
        <source>a range must begin with its lower end</source>
        <translation>范围必须从较小的一端写起</translation>
    </message>
    <message>
        <source>a service with a &apos;schedule&apos; is a task</source>
        <translation>设有“schedule”的服务是任务</translation>
    </message>
    <message>
        <source>remove &apos;task: false&apos;, or the schedule</source>
        <translation>请删除“task: false”或定时计划</translation>
    </message>
    <message>
        <source>a service with a &apos;schedule&apos; runs again when it is due, and cannot restart always</source>
        <translation>设有“schedule”的服务到时会再次运行，不能设为总是重启</translation>
    </message>
    <message>
        <source>write restart: on-failure, or remove it</source>
        <translation>请写 restart: on-failure，或将它删除</translation>
    </message>
    <message>
        <source>a service with a &apos;schedule&apos; would end the stack with its first run</source>
        <translation>设有“schedule”的服务首次运行后就会关停服务栈</translation>
    </message>
    <message>
        <source>write ends_stack: on-failure, or false</source>
        <translation>请写 ends_stack: on-failure 或 false</translation>
    </message>
    <message>
        <source>&apos;timezone&apos; has no effect on an interval</source>
        <translation>“timezone”对时间间隔不起作用</translation>
    </message>
    <message>
        <source>remove it, or write cron fields</source>
        <translation>请删除它，或改写为 cron 字段</translation>
    </message>
    <message>
        <source>write five cron fields such as &quot;0 3 * * *&quot;, or an interval in s, m or h, such as 5m or 24h, of up to 24 days</source>
        <translation>请写五个 cron 字段，如“0 3 * * *”，或以 s、m、h 为单位且不超过 24 天的间隔，如 5m 或 24h</translation>
    </message>
</context>
<context>
    <name>FieldText</name>
    <message>
        <source>The stack&apos;s own folder</source>
        <translation>服务栈所在的文件夹</translation>
    </message>
    <message>
        <source>Choose a folder</source>
        <translation>选择文件夹</translation>
    </message>
    <message>
        <source>It has started</source>
        <translation>已启动</translation>
    </message>
    <message>
        <source>A port is open</source>
        <translation>端口已打开</translation>
    </message>
    <message>
        <source>A URL answers</source>
        <translation>URL 有响应</translation>
    </message>
    <message>
        <source>Its log says</source>
        <translation>日志中出现</translation>
    </message>
    <message>
        <source>A regular expression</source>
        <translation>正则表达式</translation>
    </message>
    <message>
        <source>A command succeeds</source>
        <translation>命令执行成功</translation>
    </message>
    <message>
        <source>It says so (sd_notify)</source>
        <translation>自行通知（sd_notify）</translation>
    </message>
    <message>
        <source>What to wait for</source>
        <translation>等待的内容</translation>
    </message>
    <message>
        <source>There are no others yet</source>
        <translation>还没有其他项</translation>
    </message>
    <message>
        <source>NAME=value, one a line</source>
        <translation>名称=值，每行一个</translation>
    </message>
</context>
<context>
    <name>FormContents</name>
    <message>
        <source>Leave it stopped</source>
        <translation>保持停止</translation>
    </message>
    <message>
        <source>Restart it if it failed</source>
        <translation>失败时重启</translation>
    </message>
    <message>
        <source>Always restart it</source>
        <translation>总是重启</translation>
    </message>
    <message>
        <source>Automatic, unless the stack says otherwise</source>
        <translation>自动，除非服务栈另有设置</translation>
    </message>
    <message>
        <source>Always: it can show colours and ask questions</source>
        <translation>总是：可以显示颜色并提问</translation>
    </message>
    <message>
        <source>Never: its output goes only to the log</source>
        <translation>从不：输出只写入日志</translation>
    </message>
    <message>
        <source>In the &amp;groups</source>
        <translation>所属分组(&amp;G)</translation>
    </message>
    <message>
        <source>Ne&amp;w group</source>
        <translation>新建分组(&amp;W)</translation>
    </message>
    <message>
        <source>Basics</source>
        <translation>基本</translation>
    </message>
    <message>
        <source>&amp;Command</source>
        <translation>命令(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Folder</source>
        <translation>文件夹(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Variables</source>
        <translation>环境变量(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Ports</source>
        <translation>端口(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Terminal</source>
        <translation>终端(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Web address</source>
        <translation>网址(&amp;W)</translation>
    </message>
    <message>
        <source>For “Open in browser”, if it is not found</source>
        <translation>未能自动发现时，供“在浏览器中打开”使用</translation>
    </message>
    <message>
        <source>Starting</source>
        <comment>a part of the form</comment>
        <translation>启动</translation>
    </message>
    <message>
        <source>Starts &amp;after</source>
        <translation>先启动这些(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Ready when</source>
        <translation>就绪条件(&amp;R)</translation>
    </message>
    <message>
        <source>That port or URL is someone else&apos;s server</source>
        <translation>该端口或 URL 属于外部服务器</translation>
    </message>
    <message>
        <source>Time to get read&amp;y</source>
        <translation>就绪时限(&amp;Y)</translation>
    </message>
    <message>
        <source>If it &amp;ends</source>
        <translation>结束后(&amp;E)</translation>
    </message>
    <message>
        <source>Co&amp;pies</source>
        <translation>副本数(&amp;P)</translation>
    </message>
    <message>
        <source>Start it with “Start all”</source>
        <translation>随“全部启动”一起启动</translation>
    </message>
    <message>
        <source>It is a task, which runs to its end before others start</source>
        <translation>这是一个任务，运行结束后其他服务才启动</translation>
    </message>
    <message>
        <source>Running again</source>
        <translation>再次运行</translation>
    </message>
    <message>
        <source>&amp;Watch</source>
        <translation>监视(&amp;W)</translation>
    </message>
    <message>
        <source>Files or folders, one a line, such as src</source>
        <translation>文件或文件夹，每行一个，如 src</translation>
    </message>
    <message>
        <source>&amp;Ignore</source>
        <translation>忽略(&amp;I)</translation>
    </message>
    <message>
        <source>Patterns as in .gitignore, such as *.log</source>
        <translation>与 .gitignore 相同的模式，如 *.log</translation>
    </message>
    <message>
        <source>Wait for &amp;quiet</source>
        <translation>静默等待(&amp;Q)</translation>
    </message>
    <message>
        <source>&amp;Schedule</source>
        <translation>定时计划(&amp;S)</translation>
    </message>
    <message>
        <source>5m, @daily, or cron fields such as 0 3 * * *</source>
        <translation>5m、@daily，或 0 3 * * * 这样的 cron 字段</translation>
    </message>
    <message>
        <source>It is restarted when a watched file changes. With a schedule it is a task, which runs whenever it is due.</source>
        <translation>所监视的文件变化时，它会重启。设置定时计划后，它就成为任务，到时即运行。</translation>
    </message>
    <message>
        <source>Stopping</source>
        <comment>a part of the form</comment>
        <translation>停止</translation>
    </message>
    <message>
        <source>Stop &amp;signal</source>
        <translation>停止信号(&amp;S)</translation>
    </message>
    <message>
        <source>Stop co&amp;mmand</source>
        <translation>停止命令(&amp;M)</translation>
    </message>
    <message>
        <source>Runs in place of the signal</source>
        <translation>代替信号运行</translation>
    </message>
    <message>
        <source>&amp;Kill it after</source>
        <translation>超时后终止(&amp;K)</translation>
    </message>
    <message>
        <source>Kill comman&amp;d</source>
        <translation>强制终止命令(&amp;D)</translation>
    </message>
    <message>
        <source>Runs when it is killed, as in: docker rm --force db</source>
        <translation>强制终止时运行，如：docker rm --force db</translation>
    </message>
    <message>
        <source>&amp;Leave running</source>
        <translation>保留运行(&amp;L)</translation>
    </message>
    <message>
        <source>When it ends, shut the whole stack down</source>
        <translation>它结束时，关停整个服务栈</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>分组</translation>
    </message>
    <message>
        <source>A group is a name for several services, which starts or stops them together.</source>
        <translation>分组是多个服务的共同名称，可用来一起启动或停止它们。</translation>
    </message>
    <message>
        <source>First, unless an order is set below</source>
        <translation>最先运行，除非在下面设置了顺序</translation>
    </message>
    <message>
        <source>Drain: before any service stops</source>
        <translation>排空：在任何服务停止之前</translation>
    </message>
    <message>
        <source>Stop: among the services</source>
        <translation>停止：与服务的停止穿插进行</translation>
    </message>
    <message>
        <source>Clean up: after all services</source>
        <translation>清理：在所有服务停止之后</translation>
    </message>
    <message>
        <source>&amp;Stage</source>
        <translation>阶段(&amp;S)</translation>
    </message>
    <message>
        <source>Runs &amp;after</source>
        <translation>晚于这些(&amp;A)</translation>
    </message>
    <message>
        <source>Runs &amp;before</source>
        <translation>早于这些(&amp;B)</translation>
    </message>
    <message>
        <source>Environment</source>
        <translation>环境</translation>
    </message>
    <message>
        <source>&amp;Services</source>
        <translation>服务(&amp;S)</translation>
    </message>
    <message>
        <source>Time &amp;zone</source>
        <translation>时区(&amp;Z)</translation>
    </message>
    <message>
        <source>Local time, or such as Europe/Paris</source>
        <translation>本地时间，或如 Asia/Shanghai</translation>
    </message>
    <message>
        <source>Also run it when it is started</source>
        <translation>启动时也运行一次</translation>
    </message>
    <message>
        <source>More</source>
        <translation>更多</translation>
    </message>
    <message>
        <source>Lo&amp;g files</source>
        <translation>日志文件(&amp;G)</translation>
    </message>
    <message>
        <source>Files that get its output too, one a line</source>
        <translation>同时接收其输出的文件，每行一个</translation>
    </message>
    <message>
        <source>Run as &amp;user</source>
        <translation>运行用户(&amp;U)</translation>
    </message>
    <message>
        <source>You. Only root can change that</source>
        <translation>你自己。只有 root 可以更改</translation>
    </message>
    <message>
        <source>U&amp;mask</source>
        <translation>文件权限掩码(&amp;M)</translation>
    </message>
    <message>
        <source>No limit</source>
        <translation>不限</translation>
    </message>
    <message>
        <source>A time, such as 1s</source>
        <translation>时长，如 1s</translation>
    </message>
    <message>
        <source>Re&amp;tries of a failed start</source>
        <translation>启动失败的重试次数(&amp;T)</translation>
    </message>
    <message>
        <source>Inherited. For example, 027</source>
        <translation>继承。例如 027</translation>
    </message>
    <message>
        <source>Total &amp;restart limit</source>
        <translation>总重启次数上限(&amp;R)</translation>
    </message>
    <message>
        <source>Must stay up &amp;for</source>
        <translation>至少须运行(&amp;F)</translation>
    </message>
    <message>
        <source>The limit counts if “If it ends”, under Starting, restarts it. A run that does not stay up is a failed start.</source>
        <translation>只有设置了结束后重启，次数上限才起作用。未运行满该时长即算启动失败。</translation>
    </message>
</context>
<context>
    <name>Layers</name>
    <message>
        <source>in the local file, %1</source>
        <translation>在本地文件中，%1</translation>
    </message>
    <message>
        <source>Your local file sets “%1”, and would hide this change. Save it as local, or go back to the shared value first.</source>
        <translation>你的本地文件设置了“%1”，会掩盖此更改。请保存到本地，或先恢复为共享的值。</translation>
    </message>
    <message>
        <source>“%1” cannot be saved as local here. Change it in a text editor.</source>
        <translation>此处无法将“%1”保存到本地。请在文本编辑器中修改。</translation>
    </message>
    <message>
        <source>The group “%1” cannot be removed or left empty while “%2” names it.</source>
        <translation>“%2”仍引用分组“%1”，因此不能将它移除或清空。</translation>
    </message>
    <message>
        <source>Your local file lists the services of “%1”, and would hide this change. Save it as local.</source>
        <translation>你的本地文件列出了“%1”的服务，会掩盖此更改。请保存到本地。</translation>
    </message>
    <message>
        <source>“%1” has its name from the shared file, so it cannot be renamed in the local one.</source>
        <translation>“%1”的名称来自共享文件，因此不能在本地文件中重命名。</translation>
    </message>
</context>
<context>
    <name>LimitWording</name>
    <message>
        <source>over within %1, or %2 at logout</source>
        <translation>%1内结束，注销时为 %2</translation>
    </message>
    <message>
        <source>over within %1</source>
        <translation>%1内结束</translation>
    </message>
    <message>
        <source>%1 at most</source>
        <translation>最多 %1</translation>
    </message>
    <message>
        <source>%1 at logout</source>
        <translation>注销时 %1</translation>
    </message>
    <message>
        <source>the %1 that %2 allows at logout or power-off</source>
        <translation>%2 在注销或关机时允许的 %1</translation>
    </message>
    <message>
        <source>the deadline of %1</source>
        <translation>%1的总时限</translation>
    </message>
    <message>
        <source>This fits in %1.</source>
        <translation>这未超出%1。</translation>
    </message>
    <message>
        <source>This does not fit in %1.</source>
        <translation>这超出了%1。</translation>
    </message>
    <message>
        <source>The time did not suffice.</source>
        <translation>时间不够。</translation>
    </message>
    <message>
        <source>%1 The slowest step was “%2”, which took %3.</source>
        <translation>%1最慢的步骤是“%2”，用时 %3。</translation>
    </message>
    <message>
        <source>%1 The step to blame is “%2”, which took %3.</source>
        <translation>%1主要原因是步骤“%2”，用时 %3。</translation>
    </message>
    <message>
        <source>the %1 that %2 allowed</source>
        <translation>%2 允许的 %1</translation>
    </message>
    <message>
        <source>%1 Raise %2 to give it more.</source>
        <translation>%1调高 %2 可给它更多时间。</translation>
    </message>
    <message>
        <source>“%1” used up its timeout of %2.</source>
        <translation>“%1”用完了 %2的超时时间。</translation>
    </message>
    <message>
        <source>the hook&apos;s timeout</source>
        <translation>该钩子的超时时间</translation>
    </message>
    <message>
        <source>“%1” was cut short, as the steps behind it needed the rest of %2.</source>
        <translation>“%1”被提前中止，因为%2的剩余部分需留给后续步骤。</translation>
    </message>
    <message>
        <source>“%1” was cut short when %2 ran out.</source>
        <translation>“%1”因%2用完而被中止。</translation>
    </message>
    <message>
        <source>systemd&apos;s user manager</source>
        <translation>systemd 用户管理器</translation>
    </message>
    <message>
        <source>TimeoutStopSec of user@.service</source>
        <translation>user@.service 的 TimeoutStopSec</translation>
    </message>
    <message>
        <source>the stack&apos;s systemd scope</source>
        <translation>服务栈的 systemd scope</translation>
    </message>
    <message>
        <source>the stack&apos;s systemd unit</source>
        <translation>服务栈的 systemd 单元</translation>
    </message>
    <message>
        <source>that unit&apos;s TimeoutStopSec</source>
        <translation>该单元的 TimeoutStopSec</translation>
    </message>
    <message>
        <source>InhibitDelayMaxSec in logind.conf</source>
        <translation>logind.conf 中的 InhibitDelayMaxSec</translation>
    </message>
    <message>
        <source>GNOME&apos;s session manager</source>
        <translation>GNOME 会话管理器</translation>
    </message>
    <message>
        <source>the console</source>
        <translation>控制台</translation>
    </message>
    <message>
        <source>the program that asked for the shutdown</source>
        <translation>请求关停的程序</translation>
    </message>
    <message>
        <source>the system</source>
        <translation>系统</translation>
    </message>
</context>
<context>
    <name>ProjectText</name>
    <message>
        <source>Built anew when its code changes. Most Rust servers wait for Ctrl+C.</source>
        <translation>代码变动时重新构建。多数 Rust 服务器用 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>%1 has no service that starts by itself.</source>
        <translation>%1 中没有会自动启动的服务。</translation>
    </message>
    <message>
        <source>All of %1. Containers outlive their client, so commands stop them.</source>
        <translation>%1 中的全部内容。客户端退出后容器仍会运行，因此用命令来停止它们。</translation>
    </message>
    <message>
        <source>Django&apos;s dev server. It reloads by itself, and expects Ctrl+C.</source>
        <translation>Django 的开发服务器。它会自行重新加载，用 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>On Ctrl+C it gets 30 seconds to finish. The variables keep build servers from staying behind.</source>
        <translation>收到 Ctrl+C 后有 30 秒收尾。这些变量可避免构建服务器残留。</translation>
    </message>
    <message>
        <source>Built anew when its code changes. On Ctrl+C, go run waits for it to end.</source>
        <translation>代码变动时重新构建。收到 Ctrl+C 后，go run 会等待它结束。</translation>
    </message>
    <message>
        <source>Installs the packages, which were missing.</source>
        <translation>安装缺少的软件包。</translation>
    </message>
    <message>
        <source>Laravel&apos;s dev server. It expects Ctrl+C.</source>
        <translation>Laravel 的开发服务器，用 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>The queue&apos;s worker. On TERM it finishes the job under way.</source>
        <translation>队列的工作进程。收到 TERM 后会完成正在处理的任务。</translation>
    </message>
    <message>
        <source>The %1 script. Such scripts expect Ctrl+C.</source>
        <translation>%1 脚本。这类脚本用 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>The dev server. It is ready when it prints its address, and expects Ctrl+C.</source>
        <translation>开发服务器。输出地址即表示就绪，用 Ctrl+C 停止。</translation>
    </message>
    <message>
        <source>package.json has no dev, serve or start script.</source>
        <translation>package.json 中没有 dev、serve 或 start 脚本。</translation>
    </message>
    <message>
        <source>From Procfile.dev, with a PORT as foreman would give it.</source>
        <translation>来自 Procfile.dev，PORT 的取值与 foreman 相同。</translation>
    </message>
    <message>
        <source>The Rails server. On TERM it finishes the requests under way.</source>
        <translation>Rails 服务器。收到 TERM 后会完成正在处理的请求。</translation>
    </message>
    <message>
        <source>Background jobs, which need Redis. On TERM they get 25 seconds to finish.</source>
        <translation>后台任务，需要 Redis。收到 TERM 后有 25 秒收尾。</translation>
    </message>
    <message>
        <source>Spring Boot. On TERM it takes up to 30 seconds to finish the requests under way.</source>
        <translation>Spring Boot。收到 TERM 后最多用 30 秒完成正在处理的请求。</translation>
    </message>
    <message>
        <source>Only the first %1 folders in %2 were looked at.</source>
        <translation>只查看了 %2 中的前 %1 个文件夹。</translation>
    </message>
    <message>
        <source>this is not JSON (%1)</source>
        <translation>这不是 JSON（%1）</translation>
    </message>
    <message>
        <source>this is not a JSON object</source>
        <translation>这不是 JSON 对象</translation>
    </message>
    <message>
        <source>%1 was skipped. Line %2: %3.</source>
        <translation>已跳过 %1。第 %2 行：%3。</translation>
    </message>
    <message>
        <source>%1 was skipped: %2.</source>
        <translation>已跳过 %1：%2。</translation>
    </message>
    <message>
        <source>%1, from %2, was left out: %3.</source>
        <translation>未列入来自 %2 的 %1：%3。</translation>
    </message>
    <message>
        <source>%1 is not on your PATH. Install it before you start.</source>
        <translation>你的 PATH 中没有 %1。请先安装再启动。</translation>
    </message>
    <message>
        <source>The folder cannot be read.</source>
        <translation>无法读取该文件夹。</translation>
    </message>
    <message>
        <source>Only the first %1 of %2 services are shown.</source>
        <translation>共 %2 个服务，只显示前 %1 个。</translation>
    </message>
    <message>
        <source>Each service gets a terminal, so it prints in colour and you can type to it.</source>
        <translation>每个服务都有终端，因此可以输出彩色文字，你也可以向它输入。</translation>
    </message>
    <message>
        <source>Lastcall could not read .env. Remove the next line when that is mended.</source>
        <translation>Lastcall 无法读取 .env。修好后请删除下一行。</translation>
    </message>
    <message>
        <source>%1 is there already, and was left as it is.</source>
        <translation>%1 已存在，未作改动。</translation>
    </message>
    <message>
        <source>Cannot write %1: %2</source>
        <translation>无法写入 %1：%2</translation>
    </message>
    <message>
        <source>%1 runs this folder too.</source>
        <translation>%1 也会运行此文件夹。</translation>
    </message>
</context>
<context>
    <name>ServiceAction</name>
    <message>
        <source>Start</source>
        <translation>启动</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Restart</source>
        <translation>重启</translation>
    </message>
    <message>
        <source>Force quit</source>
        <translation>强制退出</translation>
    </message>
    <message>
        <source>Open in browser</source>
        <translation>在浏览器中打开</translation>
    </message>
    <message>
        <source>Run now</source>
        <translation>立即运行</translation>
    </message>
    <message>
        <source>Run %1 now</source>
        <translation>立即运行 %1</translation>
    </message>
    <message>
        <source>Start %1</source>
        <translation>启动 %1</translation>
    </message>
    <message>
        <source>Stop %1</source>
        <translation>停止 %1</translation>
    </message>
    <message>
        <source>Restart %1</source>
        <translation>重启 %1</translation>
    </message>
</context>
<context>
    <name>ServiceGroup</name>
    <message>
        <source>Scheduled</source>
        <translation>已定时</translation>
    </message>
    <message>
        <source>Finished</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>%1 of %2 running</source>
        <translation>%2 个中有 %1 个在运行</translation>
    </message>
    <message>
        <source>%1, %2 in trouble</source>
        <translation>%1，%2 个有问题</translation>
    </message>
</context>
<context>
    <name>ServiceWording</name>
    <message>
        <source>Stopped</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>等待中</translation>
    </message>
    <message>
        <source>Starting</source>
        <translation>正在启动</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>运行中</translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation>正在停止</translation>
    </message>
    <message>
        <source>Restarting</source>
        <translation>正在重启</translation>
    </message>
    <message>
        <source>Finished</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Gave up</source>
        <translation>已放弃</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Blocked</source>
        <translation>受阻</translation>
    </message>
    <message>
        <source>Waiting for %1</source>
        <translation>正在等待 %1</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>Restarting in %1: %2</source>
        <translation>%1后重启：%2</translation>
    </message>
    <message>
        <source>Gave up after one restart: %1</source>
        <translation>重启一次后放弃：%1</translation>
    </message>
    <message>
        <source>Gave up after %1 restarts in a row: %2</source>
        <translation>连续重启 %1 次后放弃：%2</translation>
    </message>
    <message>
        <source>Stopping, and waiting for input</source>
        <translation>正在停止，并等待输入</translation>
    </message>
    <message>
        <source>Waiting for input</source>
        <translation>等待输入</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1（%2）</translation>
    </message>
    <message>
        <source>%1 (%2; PATH is %3)</source>
        <translation>%1（%2；PATH 为 %3）</translation>
    </message>
    <message>
        <source>waiting for %1</source>
        <translation>正在等待 %1</translation>
    </message>
    <message>
        <source>its dependency %1 failed</source>
        <translation>它依赖的 %1 已失败</translation>
    </message>
    <message>
        <source>its dependency %1 is not running</source>
        <translation>它依赖的 %1 未运行</translation>
    </message>
    <message>
        <source>it has begun to stop by itself</source>
        <translation>它已开始自行停止</translation>
    </message>
    <message>
        <source>its main process has ended, and left others behind</source>
        <translation>其主进程已结束，但留下了其他进程</translation>
    </message>
    <message>
        <source>being killed</source>
        <translation>正在强制终止</translation>
    </message>
    <message>
        <source>%1 before it was ready</source>
        <translation>就绪前%1</translation>
    </message>
    <message>
        <source>not ready after %1 of waiting for %2</source>
        <translation>等待 %2 已有 %1，仍未就绪</translation>
    </message>
    <message>
        <source>stopped answering its health check</source>
        <translation>不再响应健康检查</translation>
    </message>
    <message>
        <source>port %1 is held by %2</source>
        <translation>端口 %1 被 %2 占用</translation>
    </message>
    <message>
        <source>port %1</source>
        <translation>端口 %1</translation>
    </message>
    <message>
        <source>ports %1 and %2 more</source>
        <translation>端口 %1 及另外 %2 个</translation>
    </message>
    <message>
        <source>ports %1</source>
        <translation>端口 %1</translation>
    </message>
    <message>
        <source>%1 (pid %2)</source>
        <translation>%1（PID %2）</translation>
    </message>
    <message>
        <source>a program</source>
        <translation>某个程序</translation>
    </message>
    <message>
        <source>a program that is hidden from this user</source>
        <translation>当前用户看不到的某个程序</translation>
    </message>
    <message>
        <source>the service %1 of %2</source>
        <translation>%2 的服务 %1</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1，%2</translation>
    </message>
    <message>
        <source>a line that matches %1</source>
        <translation>与 %1 匹配的一行</translation>
    </message>
    <message>
        <source>its check command to pass</source>
        <translation>检查命令通过</translation>
    </message>
    <message>
        <source>READY=1 through sd_notify</source>
        <translation>经 sd_notify 发来的 READY=1</translation>
    </message>
    <message>
        <source>exited with status %1</source>
        <translation>以状态 %1 退出</translation>
    </message>
    <message>
        <source>was ended by %1</source>
        <translation>被 %1 终止</translation>
    </message>
    <message>
        <source>could not be launched: %1</source>
        <translation>无法启动：%1</translation>
    </message>
    <message>
        <source>ended with an unknown status</source>
        <translation>已结束，状态未知</translation>
    </message>
    <message>
        <source>status %1</source>
        <translation>状态 %1</translation>
    </message>
    <message>
        <source>not launched</source>
        <translation>未启动</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>Scheduled</source>
        <translation>已定时</translation>
    </message>
    <message>
        <source>Next run: %1</source>
        <translation>下次运行：%1</translation>
    </message>
    <message>
        <source>%1; next run: %2</source>
        <translation>%1；下次运行：%2</translation>
    </message>
    <message>
        <source>%1; some changes to files do not restart it</source>
        <translation>%1；部分文件变化不会使它重启</translation>
    </message>
    <message>
        <source>%1 (%2 changed)</source>
        <translation>%1（%2 已变化）</translation>
    </message>
    <message>
        <source>Next run: %1.</source>
        <translation>下次运行：%1。</translation>
    </message>
    <message>
        <source>Its schedule is suspended.</source>
        <translation>其定时计划已暂停。</translation>
    </message>
    <message>
        <source>This run began: %1.</source>
        <translation>本次运行开始于：%1。</translation>
    </message>
    <message>
        <source>Last run: %1, which %2.</source>
        <translation>上次运行：%1，%2。</translation>
    </message>
    <message>
        <source>Restarted because %1 changed.</source>
        <translation>因 %1 变化而重启。</translation>
    </message>
    <message>
        <source>It seems to change %1 itself whenever it starts, and is not restarted for that. Add the file to watch.ignore.</source>
        <translation>它似乎每次启动都会自行修改 %1，因此不会为此重启。请将该文件加入 watch.ignore。</translation>
    </message>
    <message>
        <source>It is not restarted while %1 keeps changing. If a program writes that file, add it to watch.ignore.</source>
        <translation>%1 持续变化期间，它不会重启。如果有程序在写该文件，请将其加入 watch.ignore。</translation>
    </message>
    <message>
        <source>It watches %1, but no such file is there yet, or all are ignored.</source>
        <translation>它监视 %1，但还没有这样的文件，或它们都被忽略了。</translation>
    </message>
    <message>
        <source>The system can watch no more folders. Add large ones to watch.ignore, or raise %1, and then restart the service.</source>
        <translation>系统无法监视更多文件夹。请将大的文件夹加入 watch.ignore，或调高 %1，然后重启该服务。</translation>
    </message>
    <message>
        <source>Too many programs watch files. Close some, or raise %1, and then restart the service.</source>
        <translation>监视文件的程序太多。请关闭一些，或调高 %1，然后重启该服务。</translation>
    </message>
    <message>
        <source>%1 cannot be watched.</source>
        <translation>无法监视 %1。</translation>
    </message>
    <message>
        <source>%1 cannot be watched: %2</source>
        <translation>无法监视 %1：%2</translation>
    </message>
</context>
<context>
    <name>Translations</name>
    <message>
        <source>translation credit</source>
        <extracomment>Do not translate this. Say who or what made the translation, as the app should show it.</extracomment>
        <translation>由 AI 模型翻译，未经人工校对</translation>
    </message>
    <message>
        <source>English, from the next launch</source>
        <translation>English（下次启动时生效）</translation>
    </message>
</context>
<context>
    <name>Wording</name>
    <message>
        <source>Shutting down</source>
        <translation>正在关停</translation>
    </message>
    <message>
        <source>Starting</source>
        <translation>正在启动</translation>
    </message>
    <message>
        <source>Waiting for your shell</source>
        <translation>正在等待你的 shell</translation>
    </message>
    <message>
        <source>Its file is missing</source>
        <translation>文件不存在</translation>
    </message>
    <message>
        <source>Its file has an error</source>
        <translation>文件有错误</translation>
    </message>
    <message>
        <source>Could not start</source>
        <translation>无法启动</translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation>已停止</translation>
    </message>
    <message>
        <source>%1 of %2 running</source>
        <translation>%1/%2 运行中</translation>
    </message>
    <message>
        <source>%1, %2 in trouble</source>
        <translation>%1，%2 个异常</translation>
    </message>
    <message>
        <source>Drain</source>
        <translation>排空</translation>
    </message>
    <message>
        <source>Stop</source>
        <comment>a stage</comment>
        <translation>停止</translation>
    </message>
    <message>
        <source>Clean up</source>
        <translation>清理</translation>
    </message>
    <message>
        <source>before any service stops</source>
        <translation>在任何服务停止之前</translation>
    </message>
    <message>
        <source>services, dependents first</source>
        <translation>各服务，依赖方先停</translation>
    </message>
    <message>
        <source>after all services have stopped</source>
        <translation>在所有服务停止之后</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>等待中</translation>
    </message>
    <message>
        <source>Killing</source>
        <translation>正在强制终止</translation>
    </message>
    <message>
        <source>Stopping</source>
        <translation>正在停止</translation>
    </message>
    <message>
        <source>Running</source>
        <translation>运行中</translation>
    </message>
    <message>
        <source>Not running</source>
        <translation>未运行</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完成</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>失败</translation>
    </message>
    <message>
        <source>Timed out</source>
        <translation>已超时</translation>
    </message>
    <message>
        <source>Killed</source>
        <translation>已强制终止</translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation>已跳过</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation>全部停止</translation>
    </message>
    <message>
        <source>Rehearsal</source>
        <translation>演练</translation>
    </message>
    <message>
        <source>Ctrl+C</source>
        <translation>Ctrl+C</translation>
    </message>
    <message>
        <source>Ctrl+Break</source>
        <translation>Ctrl+Break</translation>
    </message>
    <message>
        <source>Terminal closed</source>
        <translation>终端已关闭</translation>
    </message>
    <message>
        <source>Logout</source>
        <translation>注销</translation>
    </message>
    <message>
        <source>Power-off</source>
        <translation>关机</translation>
    </message>
    <message>
        <source>Tray app lost</source>
        <translation>托盘应用丢失</translation>
    </message>
    <message>
        <source>Engine died</source>
        <translation>引擎意外终止</translation>
    </message>
    <message>
        <source>Interrupted earlier</source>
        <translation>先前被中断</translation>
    </message>
    <message>
        <source>A service ended</source>
        <translation>某个服务已结束</translation>
    </message>
    <message>
        <source>All services ended</source>
        <translation>所有服务已结束</translation>
    </message>
    <message>
        <source>Shut down cleanly in %1</source>
        <translation>已正常关停，用时 %1</translation>
    </message>
    <message>
        <source>Shut down in %1, with %2 of %3 steps not done</source>
        <translation>已关停，用时 %1，%3 个步骤中有 %2 个未完成</translation>
    </message>
    <message>
        <source>%L1 s</source>
        <translation>%L1 秒</translation>
    </message>
    <message>
        <source>%L1 ms</source>
        <translation>%L1 毫秒</translation>
    </message>
    <message>
        <source>%1 d %2 h</source>
        <translation>%1 天 %2 时</translation>
    </message>
    <message>
        <source>%1 h %2 m</source>
        <translation>%1 时 %2 分</translation>
    </message>
    <message>
        <source>%1 min</source>
        <translation>%1 分钟</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 秒</translation>
    </message>
    <message>
        <source>Today, %1</source>
        <translation>今天 %1</translation>
    </message>
    <message>
        <source>Yesterday, %1</source>
        <translation>昨天 %1</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1，%2</translation>
    </message>
</context>
<context>
    <name>lastcall::QtRuntime</name>
    <message>
        <source>Waiting for %1</source>
        <translation>正在等待 %1</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Button</name>
    <message>
        <source>%1 (%2)</source>
        <translation>%1（%2）</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::CrashNotices</name>
    <message>
        <source>“%1” crashed in %2</source>
        <translation>%2 中的“%1”崩溃了</translation>
    </message>
    <message>
        <source>Gave up on “%1” in %2</source>
        <translation>已放弃 %2 中的“%1”</translation>
    </message>
    <message>
        <source>“%1” failed in %2</source>
        <translation>%2 中的“%1”失败了</translation>
    </message>
    <message>
        <source>%1. Lastcall restarts it.</source>
        <translation>%1。Lastcall 会重启它。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::EntryDialog</name>
    <message>
        <source>Add</source>
        <translation>添加</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Add a service</source>
        <translation>添加服务</translation>
    </message>
    <message>
        <source>Add a hook</source>
        <translation>添加钩子</translation>
    </message>
    <message>
        <source>Edit “%1”</source>
        <translation>编辑“%1”</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>All is in order.</source>
        <translation>一切正常。</translation>
    </message>
    <message>
        <source>The file was changed meanwhile, and now has an error: %1</source>
        <translation>文件在此期间已被修改，现在有错误：%1</translation>
    </message>
    <message>
        <source>The file was changed meanwhile, so nothing was written. The form now has those changes too: look it over, and save again.</source>
        <translation>文件在此期间已被修改，因此未写入任何内容。表单现已包含那些更改：请检查后再次保存。</translation>
    </message>
    <message>
        <source>Add a group</source>
        <translation>添加分组</translation>
    </message>
    <message>
        <source>&amp;Only for me</source>
        <translation>仅对我生效(&amp;O)</translation>
    </message>
    <message>
        <source>Saves to %1, and leaves the file that others share as it is.</source>
        <translation>保存到 %1，不改动与他人共享的文件。</translation>
    </message>
    <message>
        <source>Add and start</source>
        <translation>添加并启动</translation>
    </message>
    <message>
        <source>It needs a name, and at least one service.</source>
        <translation>需要一个名称和至少一个服务。</translation>
    </message>
    <message>
        <source>A command and a name are all that it needs.</source>
        <translation>只需填写命令和名称。</translation>
    </message>
    <message>
        <source>All is in order. Add %1 to .gitignore, so that it stays yours.</source>
        <translation>一切正常。请将 %1 加入 .gitignore，以免被提交。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::EntryForm</name>
    <message>
        <source>Parts of the form</source>
        <translation>表单的各部分</translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation>名称(&amp;N)</translation>
    </message>
    <message>
        <source>“%1” is local. Go back to the shared value</source>
        <translation>“%1”是本地设置。恢复为共享的值</translation>
    </message>
    <message>
        <source>Local</source>
        <translation>本地</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::HistoryPage</name>
    <message>
        <source>%1 · critical path</source>
        <translation>%1 · 关键路径</translation>
    </message>
    <message>
        <source>Every hook runs and every service stops, for real. Then the services start again, and you see whether the shutdown fits in %1.</source>
        <translation>每个钩子都会真正运行，每个服务都会真正停止。之后服务会重新启动，你可以看到关停是否未超出%1。</translation>
    </message>
    <message>
        <source>This stack was started elsewhere. Afterwards it belongs to this app, and has this app&apos;s environment.</source>
        <translation>此服务栈是在别处启动的。演练后它将归本应用管理，并使用本应用的环境。</translation>
    </message>
    <message>
        <source>Rehearse the shutdown of “%1”?</source>
        <translation>要演练“%1”的关停吗？</translation>
    </message>
    <message>
        <source>Rehearse</source>
        <translation>演练</translation>
    </message>
    <message>
        <source>Past shutdowns</source>
        <translation>历次关停</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>时间线</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>步骤</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>No shutdown yet</source>
        <translation>还没有关停记录</translation>
    </message>
    <message>
        <source>Each shutdown will appear here as a timeline, so that you can see at once what was slow.</source>
        <translation>每次关停都会在这里显示为时间线，让你一眼看出慢在哪里。</translation>
    </message>
    <message>
        <source>Rehearse shutdown…</source>
        <translation>演练关停…</translation>
    </message>
    <message>
        <source>Start the stack first</source>
        <translation>请先启动服务栈</translation>
    </message>
    <message>
        <source>%1 · %2</source>
        <translation>%1 · %2</translation>
    </message>
    <message>
        <source>%1 was not deleted: %2</source>
        <translation>未删除 %1：%2</translation>
    </message>
    <message>
        <source>Solid bars are the critical path. The dashed line marks %1.</source>
        <translation>实心条是关键路径。虚线表示%1。</translation>
    </message>
    <message>
        <source>Solid bars are the critical path.</source>
        <translation>实心条是关键路径。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::LogPane</name>
    <message>
        <source>Whose log</source>
        <translation>日志来源</translation>
    </message>
    <message>
        <source>All logs</source>
        <translation>全部日志</translation>
    </message>
    <message>
        <source>Search the log</source>
        <translation>搜索日志</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>搜索</translation>
    </message>
    <message>
        <source>Earlier match</source>
        <translation>上一个匹配项</translation>
    </message>
    <message>
        <source>Later match</source>
        <translation>下一个匹配项</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>Follow</source>
        <translation>跟随</translation>
    </message>
    <message>
        <source>Save the whole log…</source>
        <translation>保存完整日志…</translation>
    </message>
    <message>
        <source>Save the whole log</source>
        <translation>保存完整日志</translation>
    </message>
    <message>
        <source>Saving…</source>
        <translation>正在保存…</translation>
    </message>
    <message>
        <source>Saved as %1</source>
        <translation>已保存为 %1</translation>
    </message>
    <message>
        <source>Cannot save the log as %1: %2</source>
        <translation>无法将日志保存为 %1：%2</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::LogSearch</name>
    <message>
        <source>Searching the whole log…</source>
        <translation>正在搜索完整日志…</translation>
    </message>
    <message>
        <source>No match in the whole log</source>
        <translation>完整日志中没有匹配项</translation>
    </message>
    <message>
        <source>Match %L1 of %L2 in the whole log</source>
        <translation>完整日志中的第 %L1 个匹配项，共 %L2 个</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::LogView</name>
    <message>
        <source>Log</source>
        <translation>日志</translation>
    </message>
    <message>
        <source>Nothing has been written yet.</source>
        <translation>还没有任何输出。</translation>
    </message>
    <message>
        <source>… output came too fast to show it all; the log files have more …</source>
        <translation>… 输出太快，无法全部显示；更多内容见日志文件 …</translation>
    </message>
    <message>
        <source>… the log has earlier lines …</source>
        <translation>… 日志中还有更早的行 …</translation>
    </message>
    <message>
        <source>… the log has later lines; Follow shows the newest …</source>
        <translation>… 日志中还有更新的行；“跟随”可显示最新内容 …</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::MainWindow</name>
    <message>
        <source>Stacks</source>
        <translation>服务栈</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>关闭提示</translation>
    </message>
    <message>
        <source>Add a service</source>
        <translation>添加服务</translation>
    </message>
    <message>
        <source>Any command that you keep running: a dev server, a database, a tunnel.</source>
        <translation>任何需要持续运行的命令：开发服务器、数据库、隧道。</translation>
    </message>
    <message>
        <source>Open a project</source>
        <translation>打开项目</translation>
    </message>
    <message>
        <source>Try the demo</source>
        <translation>试用演示</translation>
    </message>
    <message>
        <source>Start a small pretend shop, and watch it shut down in order.</source>
        <translation>启动一个模拟的小商店，看它如何按顺序关停。</translation>
    </message>
    <message>
        <source>Settings and more</source>
        <translation>设置及更多</translation>
    </message>
    <message>
        <source>The system&apos;s colours</source>
        <translation>跟随系统配色</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>Lastcall %1</source>
        <translation>Lastcall %1</translation>
    </message>
    <message>
        <source>Close the window</source>
        <translation>关闭窗口</translation>
    </message>
    <message>
        <source>Ctrl+W</source>
        <translation>Ctrl+W</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>Ctrl+Q</source>
        <translation>Ctrl+Q</translation>
    </message>
    <message>
        <source>Start at login</source>
        <translation>登录时启动</translation>
    </message>
    <message>
        <source>Stacks (%1)</source>
        <translation>服务栈 (%1)</translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation>所有文件 (*)</translation>
    </message>
    <message>
        <source>Open a stack file…</source>
        <translation>打开服务栈文件…</translation>
    </message>
    <message>
        <source>Choose its folder. Lastcall finds what it runs, or reads its stack file.</source>
        <translation>选择项目的文件夹。Lastcall 会找出要运行的内容，或读取其服务栈文件。</translation>
    </message>
    <message>
        <source>Ctrl+Shift+O</source>
        <translation>Ctrl+Shift+O</translation>
    </message>
    <message>
        <source>Open a stack file</source>
        <translation>打开服务栈文件</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::OpenStack</name>
    <message>
        <source>What depends on the group has stopped too: %1.</source>
        <translation>依赖该组的服务也已停止：%1。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::PlanPage</name>
    <message>
        <source>Shutdown plan</source>
        <translation>关停计划</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>步骤</translation>
    </message>
    <message>
        <source>Waits for</source>
        <translation>等待</translation>
    </message>
    <message>
        <source>Timeout</source>
        <translation>超时</translation>
    </message>
    <message>
        <source>Comes from</source>
        <translation>来源</translation>
    </message>
    <message>
        <source>Last outcome</source>
        <translation>上次结果</translation>
    </message>
    <message>
        <source>Triggers</source>
        <translation>触发条件</translation>
    </message>
    <message>
        <source>Edit the hook</source>
        <translation>编辑钩子</translation>
    </message>
    <message>
        <source>Remove the hook</source>
        <translation>移除钩子</translation>
    </message>
    <message>
        <source>Add a hook</source>
        <translation>添加钩子</translation>
    </message>
    <message>
        <source>Ctrl+E</source>
        <translation>Ctrl+E</translation>
    </message>
    <message>
        <source>Service</source>
        <translation>服务</translation>
    </message>
    <message>
        <source>Hook</source>
        <translation>钩子</translation>
    </message>
    <message>
        <source>added at run time</source>
        <translation>运行时添加</translation>
    </message>
    <message>
        <source>Armed</source>
        <translation>已启用</translation>
    </message>
    <message>
        <source>Not armed</source>
        <translation>未启用</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>Quit and signals</source>
        <translation>退出和信号</translation>
    </message>
    <message>
        <source>Crash of Lastcall</source>
        <translation>Lastcall 崩溃</translation>
    </message>
    <message>
        <source>Logout and power-off</source>
        <translation>注销和关机</translation>
    </message>
    <message>
        <source>the stack is not running</source>
        <translation>服务栈未运行</translation>
    </message>
    <message>
        <source>Power-off (logind)</source>
        <translation>关机（logind）</translation>
    </message>
    <message>
        <source>Logout (GNOME)</source>
        <translation>注销（GNOME）</translation>
    </message>
    <message>
        <source>Logout (systemd)</source>
        <translation>注销（systemd）</translation>
    </message>
    <message>
        <source>Loss of this app</source>
        <translation>本应用意外结束</translation>
    </message>
    <message>
        <source>if it is killed or the display goes, the stack shuts down</source>
        <translation>若它被强制终止或显示连接断开，服务栈会关停</translation>
    </message>
    <message>
        <source>the stack was started elsewhere</source>
        <translation>服务栈是在别处启动的</translation>
    </message>
    <message>
        <source>Logout (XSMP)</source>
        <translation>注销（XSMP）</translation>
    </message>
    <message>
        <source>the session manager tells this app</source>
        <translation>会话管理器会通知本应用</translation>
    </message>
    <message>
        <source>in running order, %1</source>
        <translation>按运行顺序排列，%1</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>last of all</source>
        <translation>最后进行</translation>
    </message>
    <message>
        <source>Remove “%1”?</source>
        <translation>要移除“%1”吗？</translation>
    </message>
    <message>
        <source>A program added this hook while the stack ran, and may rely on it.</source>
        <translation>这个钩子是某个程序在服务栈运行期间添加的，该程序可能依赖它。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::PortBanner</name>
    <message>
        <source>Stop it and start this one</source>
        <translation>停止它并启动此服务</translation>
    </message>
    <message>
        <source>Reload with another port</source>
        <translation>换用其他端口重新加载</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>重试</translation>
    </message>
    <message>
        <source>%1 cannot use port %2, which is held by %3.</source>
        <translation>%1 无法使用端口 %2，它被 %3 占用。</translation>
    </message>
    <message>
        <source>That stack runs from %1.</source>
        <translation>那个服务栈运行自 %1。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Preferences</name>
    <message>
        <source>The settings are damaged or come from a newer Lastcall. They are kept as %1.</source>
        <translation>设置已损坏，或来自更新版本的 Lastcall。已将其保留为 %1。</translation>
    </message>
    <message>
        <source>Cannot save the settings in %1: %2</source>
        <translation>无法将设置保存到 %1：%2</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ProgressPage</name>
    <message>
        <source>Shutdown steps</source>
        <translation>关停步骤</translation>
    </message>
    <message>
        <source>Step</source>
        <translation>步骤</translation>
    </message>
    <message>
        <source>State</source>
        <translation>状态</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>Skip this step</source>
        <translation>跳过此步骤</translation>
    </message>
    <message>
        <source>Force quit</source>
        <translation>强制退出</translation>
    </message>
    <message>
        <source>Back to the plan</source>
        <translation>返回计划</translation>
    </message>
    <message>
        <source>Time used of the deadline</source>
        <translation>总时限中已用的时间</translation>
    </message>
    <message>
        <source>After %1</source>
        <translation>在 %1 之后</translation>
    </message>
    <message>
        <source>%1 left</source>
        <translation>剩余 %1</translation>
    </message>
    <message>
        <source>%1; last said: %2</source>
        <translation>%1；最后的消息：%2</translation>
    </message>
    <message>
        <source>Waiting for %1: %2</source>
        <translation>正在等待 %1：%2</translation>
    </message>
    <message>
        <source>Waiting for %1</source>
        <translation>正在等待 %1</translation>
    </message>
    <message>
        <source>Shutting down</source>
        <translation>正在关停</translation>
    </message>
    <message>
        <source>The engine has gone, and another is taking over.</source>
        <translation>引擎已终止，另一个引擎正在接手。</translation>
    </message>
    <message>
        <source>used of %1</source>
        <translation>已用，共 %1</translation>
    </message>
    <message>
        <source>left of %1</source>
        <translation>剩余，共 %1</translation>
    </message>
    <message>
        <source>%1 of %2 steps ended  ·  Trigger: %3</source>
        <translation>已结束 %1/%2 个步骤  ·  触发条件：%3</translation>
    </message>
    <message>
        <source>Give up on “%1”, and go on with the rest</source>
        <translation>放弃“%1”，继续其余步骤</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ProposalDialog</name>
    <message>
        <source>Save without starting</source>
        <translation>仅保存，不启动</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>启动</translation>
    </message>
    <message>
        <source>Set up %1</source>
        <translation>设置 %1</translation>
    </message>
    <message>
        <source>A command of your own</source>
        <translation>自定义命令</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Waiting for your shell…</source>
        <translation>正在等待你的 shell…</translation>
    </message>
    <message>
        <source>Looking through %1…</source>
        <translation>正在查看 %1…</translation>
    </message>
    <message>
        <source>Nothing has run yet. Start runs the checked services, and saves them in
%1</source>
        <translation>尚未运行任何内容。“启动”会运行勾选的服务，并将它们保存到
%1</translation>
    </message>
    <message>
        <source>Lastcall found nothing to run in %1. It knows %2. Type the command that runs this project.</source>
        <translation>Lastcall 在 %1 中没有找到可运行的内容。它能识别 %2。请输入运行此项目的命令。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ServiceTable</name>
    <message>
        <source>Services</source>
        <translation>服务</translation>
    </message>
    <message>
        <source>Name and command</source>
        <translation>名称和命令</translation>
    </message>
    <message>
        <source>Uptime</source>
        <translation>运行时长</translation>
    </message>
    <message>
        <source>CPU</source>
        <translation>CPU</translation>
    </message>
    <message>
        <source>Memory</source>
        <translation>内存</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>分组</translation>
    </message>
    <message>
        <source>one restart</source>
        <translation>重启 1 次</translation>
    </message>
    <message>
        <source>%L1 restarts</source>
        <translation>重启 %L1 次</translation>
    </message>
    <message>
        <source>PID %1</source>
        <translation>PID %1</translation>
    </message>
    <message>
        <source>Last exit: %1</source>
        <translation>上次退出：%1</translation>
    </message>
    <message>
        <source>%L1 %</source>
        <translation>%L1%</translation>
    </message>
    <message>
        <source>%L1 MB</source>
        <translation>%L1 MB</translation>
    </message>
    <message>
        <source>%L1 GB</source>
        <translation>%L1 GB</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ServicesPage</name>
    <message>
        <source>Log</source>
        <translation>日志</translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation>终端</translation>
    </message>
    <message>
        <source>Add a service to this stack</source>
        <translation>向此服务栈添加服务</translation>
    </message>
    <message>
        <source>Edit the service</source>
        <translation>编辑服务</translation>
    </message>
    <message>
        <source>Remove the service</source>
        <translation>移除服务</translation>
    </message>
    <message>
        <source>Ctrl+E</source>
        <translation>Ctrl+E</translation>
    </message>
    <message>
        <source>Log or terminal</source>
        <translation>日志或终端</translation>
    </message>
    <message>
        <source>Ctrl+L</source>
        <translation>Ctrl+L</translation>
    </message>
    <message>
        <source>Ctrl+T</source>
        <translation>Ctrl+T</translation>
    </message>
    <message>
        <source>Edit the group</source>
        <translation>编辑分组</translation>
    </message>
    <message>
        <source>Remove the group</source>
        <translation>删除分组</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::ShellEnvironment</name>
    <message>
        <source>it did not answer within %1</source>
        <translation>它未在 %1内响应</translation>
    </message>
    <message>
        <source>it ended early, with status %1</source>
        <translation>它提前结束，状态为 %1</translation>
    </message>
    <message>
        <source>it printed without end</source>
        <translation>它不停地输出</translation>
    </message>
    <message>
        <source>Could not read the environment of your shell, %1: %2. Programs that its start-up files put on the PATH will not be found.</source>
        <translation>无法读取你的 shell（%1）的环境：%2。由其启动文件加入 PATH 的程序将无法找到。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::SilenceWatch</name>
    <message>
        <source>The stack&apos;s engine does not answer. Stop all replaces it, and stops the services in order.</source>
        <translation>引擎没有响应。“全部停止”会替换它，并按顺序停止各服务。</translation>
    </message>
    <message>
        <source>The stack&apos;s engine does not answer. After %1 seconds another takes its place, and stops the services in order.</source>
        <translation>引擎没有响应。%1 秒后另一个引擎会接手，并按顺序停止各服务。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::SingleInstance</name>
    <message>
        <source>cannot create a lock in %1</source>
        <translation>无法在 %1 中创建锁</translation>
    </message>
    <message>
        <source>another lastcall-tray is running, and does not answer</source>
        <translation>另一个 lastcall-tray 正在运行，但没有响应</translation>
    </message>
    <message>
        <source>cannot listen on %1: %2</source>
        <translation>无法监听 %1：%2</translation>
    </message>
    <message>
        <source>it ended without saying how its shutdowns went</source>
        <translation>它已结束，但未报告关停的结果</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::StackBanners</name>
    <message>
        <source>Show its folder</source>
        <translation>显示所在文件夹</translation>
    </message>
    <message>
        <source>Reload</source>
        <translation>重新加载</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>关闭提示</translation>
    </message>
    <message>
        <source>%1, line %2: %3</source>
        <translation>%1 第 %2 行：%3</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation>%1 及另外 %2 个</translation>
    </message>
    <message>
        <source>Changed: %1.</source>
        <translation>已更改：%1。</translation>
    </message>
    <message>
        <source>Added: %1.</source>
        <translation>已添加：%1。</translation>
    </message>
    <message>
        <source>Removed: %1.</source>
        <translation>已移除：%1。</translation>
    </message>
    <message>
        <source>Hooks or settings have changed.</source>
        <translation>钩子或设置已更改。</translation>
    </message>
    <message>
        <source>The stack&apos;s files differ from what runs. Reloading restarts only what it has to.</source>
        <translation>服务栈的文件与正在运行的内容不一致。重新加载只会重启必须重启的服务。</translation>
    </message>
    <message>
        <source>The stack runs on as it was.</source>
        <translation>服务栈仍按原样运行。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::StackPage</name>
    <message>
        <source>Start all</source>
        <translation>全部启动</translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation>全部停止</translation>
    </message>
    <message>
        <source>Services</source>
        <translation>服务</translation>
    </message>
    <message>
        <source>Hooks</source>
        <translation>钩子</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史</translation>
    </message>
    <message>
        <source>More for this stack</source>
        <translation>此服务栈的更多操作</translation>
    </message>
    <message>
        <source>Ctrl+R</source>
        <translation>Ctrl+R</translation>
    </message>
    <message>
        <source>Ctrl+.</source>
        <translation>Ctrl+.</translation>
    </message>
    <message>
        <source>Views of the stack</source>
        <translation>服务栈的视图</translation>
    </message>
    <message>
        <source>Ctrl+%1</source>
        <translation>Ctrl+%1</translation>
    </message>
    <message>
        <source>Start with Lastcall</source>
        <translation>随 Lastcall 启动</translation>
    </message>
    <message>
        <source>Rehearse shutdown…</source>
        <translation>演练关停…</translation>
    </message>
    <message>
        <source>Reload the file</source>
        <translation>重新加载文件</translation>
    </message>
    <message>
        <source>Show the project&apos;s folder</source>
        <translation>显示项目文件夹</translation>
    </message>
    <message>
        <source>Show the log files</source>
        <translation>显示日志文件</translation>
    </message>
    <message>
        <source>Take off the list</source>
        <translation>从列表中移除</translation>
    </message>
    <message>
        <source>Started elsewhere</source>
        <translation>在别处启动</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TerminalPane</name>
    <message>
        <source>Change its settings</source>
        <translation>修改其设置</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>Enlarge the terminal</source>
        <translation>放大终端</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1（%2）</translation>
    </message>
    <message>
        <source>No service is selected</source>
        <translation>未选择服务</translation>
    </message>
    <message>
        <source>Select one to see its screen and type to it.</source>
        <translation>选择一个服务，即可查看其屏幕并向它输入。</translation>
    </message>
    <message>
        <source>Could not reach the terminal</source>
        <translation>无法连接到终端</translation>
    </message>
    <message>
        <source>“%1” is not running</source>
        <translation>“%1”未运行</translation>
    </message>
    <message>
        <source>Its screen appears here when it starts.</source>
        <translation>它启动后，屏幕会显示在这里。</translation>
    </message>
    <message>
        <source>“%1” has no terminal</source>
        <translation>“%1”没有终端</translation>
    </message>
    <message>
        <source>To give it one, set Terminal to Always, or write “terminal: true” in the file. Tasks, services that wait for a line in their log, and stacks that a script started have none by default.</source>
        <translation>如需终端，请将“终端”设为“总是”，或在文件中写入“terminal: true”。任务、等待日志中某一行的服务，以及由脚本启动的服务栈，默认没有终端。</translation>
    </message>
    <message>
        <source>“%1” has ended. This was its last screen.</source>
        <translation>“%1”已结束。这是它最后的屏幕。</translation>
    </message>
    <message>
        <source>It has another viewer&apos;s size until you type here.</source>
        <translation>在你于此处输入之前，它沿用另一个查看器的尺寸。</translation>
    </message>
    <message>
        <source>Keys go to “%1”. %2 leaves.</source>
        <translation>按键会发送给“%1”。按 %2 离开。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TerminalView</name>
    <message>
        <source>Terminal</source>
        <translation>终端</translation>
    </message>
    <message>
        <source>What you type goes to the service. %1 or Ctrl+Tab leaves the terminal.</source>
        <translation>你输入的内容会发送给服务。按 %1 或 Ctrl+Tab 离开终端。</translation>
    </message>
    <message>
        <source>Nothing was pasted: the text is longer than %1 kB.</source>
        <translation>未粘贴任何内容：文本超过了 %1 kB。</translation>
    </message>
    <message>
        <source>Ctrl+click opens %1</source>
        <translation>按住 Ctrl 单击可打开 %1</translation>
    </message>
    <message>
        <source>Open in browser</source>
        <translation>在浏览器中打开</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>复制</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>Select all</source>
        <translation>全选</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TrayIcon</name>
    <message>
        <source>Lastcall</source>
        <translation>Lastcall</translation>
    </message>
    <message>
        <source>Could not start %1</source>
        <translation>无法启动 %1</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1：%2</translation>
    </message>
    <message>
        <source>Nothing is running</source>
        <translation>没有正在运行的服务</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::TrayMenu</name>
    <message>
        <source>Lastcall</source>
        <translation>Lastcall</translation>
    </message>
    <message>
        <source>Answer “%1”</source>
        <translation>回应“%1”</translation>
    </message>
    <message>
        <source>Answer “%1” in %2</source>
        <translation>回应 %2 中的“%1”</translation>
    </message>
    <message>
        <source>Open Lastcall</source>
        <translation>打开 Lastcall</translation>
    </message>
    <message>
        <source>Add a service…</source>
        <translation>添加服务…</translation>
    </message>
    <message>
        <source>Open a project…</source>
        <translation>打开项目…</translation>
    </message>
    <message>
        <source>Start at login</source>
        <translation>登录时启动</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>Start all</source>
        <translation>全部启动</translation>
    </message>
    <message>
        <source>Stop all</source>
        <translation>全部停止</translation>
    </message>
    <message>
        <source>Hook status</source>
        <translation>钩子状态</translation>
    </message>
    <message>
        <source>%1 to %2</source>
        <translation>%1 至 %2</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1，%2</translation>
    </message>
    <message>
        <source>Logs</source>
        <translation>日志</translation>
    </message>
    <message>
        <source>Terminal</source>
        <translation>终端</translation>
    </message>
    <message>
        <source>%1 — %2</source>
        <translation>%1 — %2</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>分组</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::WelcomePage</name>
    <message>
        <source>Welcome to Lastcall</source>
        <translation>欢迎使用 Lastcall</translation>
    </message>
    <message>
        <source>It runs your local services, and stops them properly, however the end comes.</source>
        <translation>它运行你的本地服务，无论以何种方式结束，都会妥善地停止它们。</translation>
    </message>
    <message>
        <source>You can also drop a project&apos;s folder or file here. Stacks that run in a terminal appear by themselves.</source>
        <translation>也可以把项目的文件夹或文件拖放到这里。在终端中运行的服务栈会自动出现。</translation>
    </message>
</context>
<context>
    <name>lastcall::ui::Workspace</name>
    <message>
        <source>Cannot copy the demo to %1: %2</source>
        <translation>无法将演示复制到 %1：%2</translation>
    </message>
    <message>
        <source>Cannot open %1: there is no such file.</source>
        <translation>无法打开 %1：没有这个文件。</translation>
    </message>
    <message>
        <source>%1 was started before your shell had answered. To give it your shell&apos;s PATH, choose Stop all and then Start all.</source>
        <translation>%1 是在你的 shell 响应之前启动的。要让它使用 shell 的 PATH，请先选择“全部停止”，再选择“全部启动”。</translation>
    </message>
</context>
<context>
    <name>main</name>
    <message>
        <source>Runs your local services from the tray, and stops them properly.</source>
        <translation>从托盘运行你的本地服务，并妥善地停止它们。</translation>
    </message>
    <message>
        <source>Open no window, unless there is no tray.</source>
        <translation>不打开窗口，除非没有托盘。</translation>
    </message>
    <message>
        <source>Quit the running app and wait. Exits 0 if every step was done.</source>
        <translation>退出正在运行的应用并等待。所有步骤都完成时，退出状态为 0。</translation>
    </message>
    <message>
        <source>A stack to open and start.</source>
        <translation>要打开并启动的服务栈。</translation>
    </message>
</context>
</TS>
