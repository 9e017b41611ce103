#include "ui/edit/form_contents.h"

#include "ui/edit/draft.h"

namespace lastcall::ui {

QList<FormTab> FormContents::service(const FieldMaker &make, const QStringList &others, const QStringList &groups,
                                     const QString &folder) {
    const QList<FieldMaker::Choice> restarts{{tr("Leave it stopped"), "never"},
                                             {tr("Restart it if it failed"), "on-failure"},
                                             {tr("Always restart it"), "always"}};
    const QList<FieldMaker::Choice> terminals{{tr("Automatic, unless the stack says otherwise"), {}},
                                              {tr("Always: it can show colours and ask questions"), "true"},
                                              {tr("Never: its output goes only to the log"), "false"}};
    QList<FormRow> membership;
    if (!groups.isEmpty())
        membership.append({tr("In the &groups"), make.names(joinedGroupsKey, groups)});
    membership.append({tr("Ne&w group"), make.text({newGroupKey}, "backend")});
    return {
        {tr("Basics"),
         {{tr("&Command"), make.command({"command"}, "npm run dev")},
          {tr("&Folder"), make.folder("cwd", folder)},
          {tr("&Variables"), make.variables()},
          {tr("&Ports"), make.ports()},
          {tr("&Terminal"), make.choice("terminal", terminals)},
          {tr("&Web address"), make.text({"url"}, tr("For “Open in browser”, if it is not found"))}}},
        {tr("Starting", "a part of the form"),
         {{tr("Starts &after"), make.names("depends_on", others)},
          {tr("&Ready when"), make.readiness()},
          {{}, make.flag({"ready", "external"}, tr("That port or URL is someone else's server"), false)},
          {tr("Time to get read&y"), make.text({"ready", "timeout"}, "60s")},
          {tr("If it &ends"), make.choice("restart", restarts, "when", "on-failure")},
          {tr("Co&pies"), make.text({"replicas"}, "1")},
          {{}, make.flag({"autostart"}, tr("Start it with “Start all”"), true)},
          {{}, make.flag({"task"}, tr("It is a task, which runs to its end before others start"), false)}}},
        {tr("Running again"),
         {{tr("&Watch"), make.watchPatterns("paths", tr("Files or folders, one a line, such as src"))},
          {tr("&Ignore"), make.watchPatterns("ignore", tr("Patterns as in .gitignore, such as *.log"))},
          {tr("Wait for &quiet"), make.watchDelay()},
          {tr("&Schedule"), make.text({"schedule"}, tr("5m, @daily, or cron fields such as 0 3 * * *"))},
          {tr("Time &zone"), make.text({"timezone"}, tr("Local time, or such as Europe/Paris"))},
          {{}, make.flag({"run_at_start"}, tr("Also run it when it is started"), false)}},
         tr("It is restarted when a watched file changes. With a schedule it is a task, which runs whenever it is "
            "due.")},
        {tr("Stopping", "a part of the form"),
         {{tr("Stop &signal"), make.text({"stop", "signal"}, "TERM")},
          {tr("Stop co&mmand"), make.command({"stop", "command"}, tr("Runs in place of the signal"))},
          {tr("&Kill it after"), make.text({"stop", "timeout"}, "10s")},
          {tr("Kill comman&d"),
           make.command({"stop", "kill_command"}, tr("Runs when it is killed, as in: docker rm --force db"))},
          {tr("&Leave running"), make.list({"stop", "leave"}, "ssh-agent, tmux")},
          {{}, make.flag({"ends_stack"}, tr("When it ends, shut the whole stack down"), false)}}},
        {tr("Groups"), membership, tr("A group is a name for several services, which starts or stops them together.")},
        {tr("More"),
         {{tr("Lo&g files"), make.logFiles(tr("Files that get its output too, one a line"))},
          {tr("Run as &user"), make.text({"user"}, tr("You. Only root can change that"))},
          {tr("U&mask"), make.text({"umask"}, tr("Inherited. For example, 027"))},
          {tr("Total &restart limit"), make.restartSetting("total", tr("No limit"))},
          {tr("Must stay up &for"), make.restartSetting("min_uptime", tr("A time, such as 1s"))},
          {tr("Re&tries of a failed start"), make.restartSetting("start_retries", "3")}},
         tr("The limit counts if “If it ends”, under Starting, restarts it. A run that does not stay up is a failed "
            "start.")}};
}

QList<FormTab> FormContents::hook(const FieldMaker &make, const QStringList &others, const QString &folder) {
    const QList<FieldMaker::Choice> stages{{tr("First, unless an order is set below"), {}},
                                           {tr("Drain: before any service stops"), "drain"},
                                           {tr("Stop: among the services"), "stop"},
                                           {tr("Clean up: after all services"), "cleanup"}};
    return {{tr("Basics"),
             {{tr("&Command"), make.command({"command"}, "./back-up.sh")},
              {tr("&Stage"), make.choice("stage", stages)},
              {tr("Runs &after"), make.names("after", others)},
              {tr("Runs &before"), make.names("before", others)},
              {tr("&Kill it after"), make.text({"timeout"}, "10s")}}},
            {tr("Environment"), {{tr("&Folder"), make.folder("cwd", folder)}, {tr("&Variables"), make.variables()}}}};
}

QList<FormTab> FormContents::group(const FieldMaker &make, const QStringList &others) {
    return {{tr("Basics"), {{tr("&Services"), make.names(membersKey, others)}}}};
}

} // namespace lastcall::ui
