#include "tests/process/formats/workspace.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QTest>

#include <random>

namespace lastcall::test::formats::differential {

class Dice {
public:
    explicit Dice(unsigned seed) : m_random(seed) {}

    int below(int limit) { return static_cast<int>(m_random() % static_cast<unsigned>(limit)); }
    QByteArray pick(const QByteArrayList &choices) { return choices.at(below(static_cast<int>(choices.size()))); }
    /// Half the time, a line that sets the key.
    QByteArray maybe(const QByteArray &key, const QByteArrayList &values) {
        return below(2) == 0 ? QByteArray() : key + pick({"=", " = ", ": "}) + pick(values) + '\n';
    }

private:
    std::mt19937 m_random;
};

/// A run is over at once or lasts 4 s, and `startsecs` is 0 or 3, so that a busy machine does not blur the two.
QByteArray randomSupervisordFile(Dice &dice) {
    QByteArray file =
        "[supervisord]\nnodaemon=true\n" + dice.maybe("environment", {"SHARED=\"a,b\",BOTH=shared"}) +
        "[unix_http_server]\nfile=%(ENV_HOME)s/control\n[supervisorctl]\nserverurl=unix://%(ENV_HOME)s/control\n"
        "[rpcinterface:supervisor]\n"
        "supervisor.rpcinterface_factory=supervisor.rpcinterface:make_main_rpcinterface\n"
        "[group:some]\nprograms=p0, p1\n";
    for (int number = 0; number < 16; ++number) {
        QByteArrayList plan;
        for (int launches = dice.below(4); launches > 0; --launches)
            plan.append(dice.pick({"0:", "0:", "4:"}) + dice.pick({"0", "1", "2"}));
        file += "[program:p" + QByteArray::number(number) + "]\n";
        file += "command=\"%(here)s/actor\" %(program_name)s-%(process_num)02d '" + plan.join(',') + "' " +
                dice.pick({"", "a\\ b", "\"c 'd'\" 5%%", "$HOME ; comment", "%(group_name)s\n  x;y"}) + '\n';
        file += "process_name=%(program_name)s_%(process_num)s\nstartsecs=" + dice.pick({"0", "3", "3"}) + '\n';
        file += dice.maybe("autorestart", {"true", "false", "unexpected", "Yes"});
        file += dice.maybe("startretries", {"0", "1", "2"});
        file += dice.maybe("exitcodes", {"0", "0,2", "0, 1"});
        file += dice.maybe("stopsignal", {"hup", "SIGUSR1", "12"});
        file += dice.maybe("stopasgroup", {"true", "false"});
        file += dice.maybe("autostart", {"true", "on", "1", "no"});
        file += dice.maybe("numprocs", {"1", "1", "2"});
        file += dice.maybe("numprocs_start", {"0", "7"});
        file += dice.maybe("priority", {"1", "-5", "1000"});
        file += dice.maybe("umask", {"077", "2"});
        file += dice.maybe("directory", {"%(here)s/sub", "sub"});
        file += dice.maybe("environment", {"BOTH=own", "A=\"x,y\",B='',N=%(process_num)d", "P=/a/b:c,Q=\"$$ %%\""});
    }
    return file;
}

/// Only what both read alike. A line that Lastcall reads otherwise draws a warning, which the unit tests show.
void writeRandomForemanFiles(Dice &dice, const Workspace &space, int &processes) {
    QByteArray variables = dice.pick({"", "PORT=7000\n"});
    for (int number = 0; number < 12; ++number) {
        QByteArray value;
        for (int parts = dice.below(4); parts > 0; --parts)
            value += dice.pick({"a", "é", "$$", "$nope.", "${NOPE}", "=", "x y", "x#", "%", ":"});
        const QByteArray quote = dice.pick({"", "", "'", "\""});
        variables += 'V' + QByteArray::number(dice.below(9)) + '=' + quote + value +
                     (quote.isEmpty() ? "" : dice.pick({"", " # ", "\\n"})) + quote +
                     dice.pick({"\n", "\r\n", "\n\n# c\n"});
    }
    QByteArray procfile;
    QByteArrayList formation{"all=1"};
    for (int number = 0; number < 5; ++number) {
        const QByteArray name = dice.pick({"web", "a_b", "x-"}) + QByteArray::number(number);
        procfile += name + dice.pick({":", ": ", ":\t"}) + dice.pick({"exec ", "X=1 exec "}) + "./actor $PS '' " +
                    dice.pick({"", "--port=$PORT", "\"${V1}\" 'a  b'", "é # comment"}) +
                    dice.pick({"\n", "\r\n", "\n#c\n"});
        const int count = number == 0 ? 1 : dice.below(3);
        processes += count;
        if (count != 1)
            formation.append(name + '=' + QByteArray::number(count));
    }
    space.write(".env", variables);
    space.write("Procfile", procfile);
    space.write(".foreman",
                "formation: " + formation.join(dice.pick({",", ", "})) + dice.pick({"\n", "\nport: 6000\n"}));
}

/// One manager at work in a workspace of its own.
class Stage {
public:
    Stage() {
        space.write("actor", space.read(sourcePath("tests/process/formats/actor.sh")).toUtf8());
        space.write("sub/file", "");
        QDir().mkpath(space.home() + "/records");
        m_manager.setStandardOutputFile(QProcess::nullDevice());
    }
    Stage(const Stage &) = delete;
    ~Stage() { end(); }

    void begin(const QString &program, const QStringList &arguments) { space.start(m_manager, program, arguments); }
    /// Gives what the manager has complained of.
    QByteArray end() {
        m_manager.terminate();
        m_manager.waitForFinished(120'000);
        return m_manager.readAllStandardError();
    }

    QStringList records() const {
        QStringList lines;
        for (const QFileInfo &file : QDir(space.home() + "/records").entryInfoList(QDir::Files))
            for (const QString &line : space.read(file.filePath()).replace(space.home(), "~").split(u'\n'))
                lines.append(file.fileName() + ": " + line);
        return lines;
    }
    qsizetype staying() const { return records().filter(QRegularExpression(": stays$")).size(); }

    Workspace space;

private:
    QProcess m_manager;
};

/// Seeded random files, run under Lastcall and under the tool that they are for. LASTCALL_DIFFERENTIAL_SEEDS runs more.
class DifferentialTest : public QObject {
    Q_OBJECT

    static void addSeeds(int usual) {
        QTest::addColumn<unsigned>("seed");
        const int wanted = qEnvironmentVariableIntValue("LASTCALL_DIFFERENTIAL_SEEDS");
        for (int seed = 1; seed <= (wanted > 0 ? wanted : usual); ++seed)
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
    }

    /// Each process either stays, or has ended and will not be launched again.
    static bool haveSettled(const Stage &ours, const Stage &theirs) {
        if (ours.records() != theirs.records())
            return false;
        const QString status = theirs.space.run("/usr/bin/supervisorctl", {"-c", "supervisord.conf", "status"}).out;
        if (!status.contains("p15") || status.contains("STARTING") || status.contains("BACKOFF") ||
            status.count("RUNNING") != theirs.staying())
            return false;
        const auto json = QJsonDocument::fromJson(ours.space.lastcall({"status", "--json"}).out.toUtf8());
        qsizetype running = 0;
        for (const QJsonValue service : json["services"].toArray()) {
            running += service["state"] == "running" ? 1 : 0;
            if (!QStringList{"running", "stopped", "failed", "finished"}.contains(service["state"].toString()))
                return false;
        }
        return running == ours.staying() && ours.records() == theirs.records();
    }

private slots:
    void supervisordGivesTheSameLaunchesRestartsAndSignals_data() { addSeeds(1); }
    void supervisordGivesTheSameLaunchesRestartsAndSignals() {
        QFETCH(const unsigned, seed);
        Dice dice(seed);
        const QByteArray file = randomSupervisordFile(dice);
        Stage ours;
        Stage theirs;
        ours.space.write("supervisord.conf", file);
        theirs.space.write("supervisord.conf", file);
        ours.begin(productProgram("lastcall"), {"up"});
        theirs.begin("/usr/bin/supervisord", {"-c", theirs.space.path("supervisord.conf")});
        bool settled = false;
        for (const QDeadlineTimer patience(120'000); !settled && !patience.hasExpired(); QTest::qWait(500))
            settled = haveSettled(ours, theirs);
        const QByteArray complaints = ours.end() + theirs.end();
        QCOMPARE(ours.records(), theirs.records());
        QVERIFY2(settled && ours.staying() > 0, complaints);
    }

    void foremanGivesTheSameLaunchesVariablesAndSignals_data() { addSeeds(3); }
    void foremanGivesTheSameLaunchesVariablesAndSignals() {
        QFETCH(const unsigned, seed);
        Stage ours;
        Stage theirs;
        int processes = 0;
        for (const Stage *stage : {&ours, &theirs}) {
            Dice dice(seed);
            processes = 0;
            writeRandomForemanFiles(dice, stage->space, processes);
        }
        QCOMPARE(ours.space.lastcall({"check"}).error, "");
        ours.begin(productProgram("lastcall"), {"up"});
        theirs.begin("/usr/bin/foreman", {"start", "--timeout", "60"});
        QVERIFY(QTest::qWaitFor([&] { return ours.staying() == processes && theirs.staying() == processes; }, 120'000));
        ours.end();
        theirs.end();
        QCOMPARE(ours.records(), theirs.records());
    }
};

LASTCALL_TEST(DifferentialTest, "differential")

} // namespace lastcall::test::formats::differential

#include "differential_test_linux.moc"
