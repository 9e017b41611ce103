#include "tests/support/suite.h"
#include "tests/unit/projects/sample_project.h"

#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {
namespace {

const QString vitePackage = R"({"scripts": {"dev": "vite", "test": "vitest"}})";
const QString djangoScript = "from django.core.management import execute_from_command_line";
const QString webProject = R"(<Project Sdk="Microsoft.NET.Sdk.Web"></Project>)";

void expectProposal(const char *title, const SampleFiles &files, const QString &summary) {
    QTest::newRow(title) << files << summary;
}

void addNodeRows() {
    expectProposal("npm", {{"package.json", vitePackage}}, "web: npm run dev");
    expectProposal("only start", {{"package.json", R"({"scripts": {"start": "node ."}})"}}, "web: npm run start");
    expectProposal("a library", {{"package.json", R"({"scripts": {"test": "jest"}})"}}, "");
    expectProposal("pnpm", {{"package.json", vitePackage}, {"pnpm-lock.yaml", ""}}, "web: pnpm run dev");
    expectProposal("yarn", {{"package.json", vitePackage}, {"yarn.lock", ""}}, "web: yarn run dev");
    expectProposal("bun", {{"package.json", vitePackage}, {"bun.lockb", ""}}, "web: bun run dev");
    expectProposal(
        "packageManager",
        {{"package.json", R"({"packageManager": "yarn@4", "scripts": {"dev": "x"}})"}, {"package-lock.json", ""}},
        "web: yarn run dev");
    const QString needy = R"({"scripts": {"dev": "vite"}, "devDependencies": {"vite": "5"}})";
    expectProposal("not installed", {{"package.json", needy}}, "install: npm install; web: npm run dev");
    expectProposal("installed", {{"package.json", needy}, {"node_modules/vite/package.json", vitePackage}},
                   "web: npm run dev");
    expectProposal("workspaces",
                   {{"package.json", "{\"workspaces\": [\"apps/*\", \"!apps/old\"]}"},
                    {"yarn.lock", ""},
                    {"apps/admin/package.json", vitePackage},
                    {"apps/old/package.json", vitePackage},
                    {"apps/lib/package.json", "{}"},
                    {"apps/site/package.json", vitePackage}},
                   "admin: yarn run dev; site: yarn run dev");
    expectProposal("pnpm's workspaces",
                   {{"package.json", "{}"},
                    {"pnpm-workspace.yaml", "packages: ['apps/**']"},
                    {"apps/a/site/package.json", vitePackage}},
                   "site: pnpm run dev");
    expectProposal("a script for the whole workspace",
                   {{"package.json", R"({"workspaces": ["site"], "scripts": {"dev": "turbo dev"}})"},
                    {"node_modules/x", ""},
                    {"site/package.json", vitePackage}},
                   "web: npm run dev");
}

void addOtherRows() {
    expectProposal("Procfile.dev",
                   {{"Procfile.dev", "web: bin/rails s\ncss: yarn css"},
                    {"bin/rails", ""},
                    {"Gemfile", ""},
                    {"package.json", vitePackage}},
                   "web: bin/rails s; css: yarn css");
    expectProposal("compose", {{"docker-compose.yml", "services: {db: {image: postgres}}"}},
                   "containers: docker compose up");
    expectProposal("compose builds the app",
                   {{"compose.yaml", "services: {app: {build: .}}"}, {"manage.py", djangoScript}},
                   "containers: docker compose up; (django: python3 manage.py runserver 8000)");
    expectProposal("Django", {{"manage.py", djangoScript}}, "django: python3 manage.py runserver 8000");
    expectProposal("Django with uv", {{"manage.py", djangoScript}, {"uv.lock", ""}},
                   "django: uv run python manage.py runserver 8000");
    expectProposal("Django below its venv", {{"api/manage.py", djangoScript}, {".venv/pyvenv.cfg", ""}},
                   "api: ../.venv/bin/python manage.py runserver 8000");
    expectProposal("another manage.py", {{"manage.py", "import flask"}}, "");
    expectProposal("Rails", {{"Gemfile", "gem 'sidekiq'"}, {"config/application.rb", "class A < Rails::Application"}},
                   "rails: bundle exec rails server --port 3000; (sidekiq: bundle exec sidekiq)");
    expectProposal("a gem", {{"Gemfile", "gemspec"}}, "");
    expectProposal(
        "Laravel", {{"artisan", ""}, {"composer.json", "{}"}, {"package.json", vitePackage}},
        "composer: composer install; laravel: php artisan serve --port=8000; (queue: php artisan queue:work); "
        "assets: npm run dev");
    expectProposal("Maven", {{"pom.xml", "<artifactId>spring-boot-maven-plugin</artifactId>"}},
                   "spring: mvn spring-boot:run");
    expectProposal("Maven without Spring", {{"pom.xml", "<project/>"}}, "");
    expectProposal("Gradle", {{"build.gradle.kts", "id(\"org.springframework.boot\")"}, {"gradlew", ""}},
                   "spring: sh ./gradlew bootRun --no-daemon --console=plain");
    expectProposal("Go", {{"go.mod", ""}, {"main.go", "package main"}}, "shop: go run .");
    expectProposal("Go's cmd", {{"go.mod", ""}, {"cmd/api/a.go", "package main"}, {"cmd/seed/a.go", "package main"}},
                   "api: go run ./cmd/api; (seed: go run ./cmd/seed)");
    expectProposal("a Go library", {{"go.mod", ""}, {"a.go", "package a"}}, "");
    expectProposal("Cargo", {{"Cargo.toml", "[package]\nname = \"till\""}, {"src/main.rs", ""}}, "till: cargo run");
    expectProposal("Cargo's workspace",
                   {{"Cargo.toml", "[workspace]\nmembers = [\n  \"crates/*\", # all\n]"},
                    {"crates/api/Cargo.toml", "[package]\nname = 'api'"},
                    {"crates/api/src/main.rs", ""},
                    {"crates/lib/Cargo.toml", "[package]\nname = 'lib'"}},
                   "api: cargo run --manifest-path=./crates/api/Cargo.toml");
    expectProposal(".NET", {{"Api.csproj", webProject}}, "Api: dotnet run --project ./Api.csproj");
    expectProposal(".NET's solution",
                   {{"a.sln", R"(Project = "Api", "src\Api\Api.csproj", "T", "src\T\T.csproj")"},
                    {"src/Api/Api.csproj", webProject},
                    {"src/T/T.csproj", webProject + "Microsoft.NET.Test.Sdk"}},
                   "Api: dotnet run --project ./Api.csproj");
}

} // namespace

class DetectorsTest : public QObject {
    Q_OBJECT

private slots:
    void proposesWhatRunsTheProject_data() {
        QTest::addColumn<SampleFiles>("files");
        QTest::addColumn<QString>("summary");
        addNodeRows();
        addOtherRows();
    }

    void proposesWhatRunsTheProject() {
        QFETCH(const SampleFiles, files);
        QFETCH(const QString, summary);
        const SampleProject project(files);
        QCOMPARE(project.summary(), summary);
        if (summary.isEmpty())
            return;
        const config::Stack stack = project.stack();
        QCOMPARE(stack.services.size(), project.proposal.chosenCount());
        for (const config::Service &service : stack.services)
            QCOMPARE(service.terminal, service.task ? config::TerminalUse::Never : config::TerminalUse::Always);
    }

    void aDevServerIsReadyAtItsAddressAndGetsCtrlC() {
        const config::Service web = SampleProject(SampleFiles{{"package.json", vitePackage}}).service("web");
        QVERIFY(QString("  Local:   http://localhost:5173/").contains(QRegularExpression(web.ready.probe.pattern)));
        QCOMPARE(web.ready.probe.kind, config::Probe::Kind::Log);
        QCOMPARE(web.stop.signal, os::signalInt);
    }

    void aMemberOfAWorkspaceUsesThePackageManagerAboveIt() {
        const SampleProject project({{"package.json", "{\"workspaces\": [\"apps/*\"]}"},
                                     {"yarn.lock", ""},
                                     {"apps/site/package.json", vitePackage}},
                                    projects::Platform::Posix, "apps/site");
        QCOMPARE(project.summary(), "web: yarn run dev");
    }

    void containersAreAskedWhetherTheyAreReadyAndStoppedByCommands() {
        const config::Service containers =
            SampleProject(
                SampleFiles{{"compose.yaml",
                             "services: {db: {image: 'postgres:16', ports: ['5432:5432'], stop_grace_period: 1m}}"}})
                .service("containers");
        QCOMPARE(containers.ready.probe.command.shell, "docker compose exec -T db pg_isready -q -h 127.0.0.1");
        QCOMPARE(containers.ports.value(0).number, 5432);
        QCOMPARE(containers.stop.command.arguments.join(' '), "docker compose down");
        QVERIFY(!containers.stop.killCommand.isEmpty());
        QVERIFY(containers.stop.timeout > std::chrono::minutes(1));
    }

    void railsInAProcfileGetsItsUsualPort() {
        const config::Service web =
            SampleProject({{"Procfile.dev", "web: bin/rails server"}, {"bin/rails", ""}}).service("web");
        QCOMPARE(web.env.value("PORT"), "3000");
        QCOMPARE(web.ready.probe.port, 3000);
    }

    void compiledProgramsAreWatched() {
        QVERIFY(
            SampleProject({{"go.mod", ""}, {"main.go", "package main"}}).service("shop").watch.paths.contains("*.go"));
    }

    void windowsGetsItsOwnCommands() {
        const auto onWindows = [](const SampleFiles &files) {
            return SampleProject(files, projects::Platform::Windows).summary();
        };
        QCOMPARE(onWindows({{"manage.py", djangoScript}, {"venv/pyvenv.cfg", ""}}),
                 "django: ./venv/Scripts/python.exe manage.py runserver 8000");
        QCOMPARE(onWindows({{"pom.xml", "spring-boot-maven-plugin"}, {"mvnw.cmd", ""}}),
                 "spring: ./mvnw.cmd spring-boot:run");
        QCOMPARE(onWindows({{"Procfile.dev", "web: env A=1 bin/rails s -p $PORT"}}), "web: ruby bin/rails s -p %PORT%");
    }
};

LASTCALL_TEST(DetectorsTest, "detectors")

} // namespace lastcall::test

#include "detectors_test.moc"
