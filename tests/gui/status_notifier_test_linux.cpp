#include "tests/gui/private_display_linux.h"
#include "tests/support/private_bus_linux.h"
#include "tests/support/suite.h"

#include <QDBusArgument>
#include <QDBusConnection>
#include <QDBusContext>
#include <QDBusMessage>
#include <QScopeGuard>
#include <QTest>

namespace lastcall::test {

/// Stands in for a desktop's panel.
class StandInPanel : public QObject, public QDBusContext {
    Q_OBJECT
    Q_CLASSINFO("D-Bus Interface", "org.kde.StatusNotifierWatcher")
    Q_PROPERTY(bool IsStatusNotifierHostRegistered MEMBER hasHost)

public:
    bool hasHost = true;
    QString item;

public slots:
    void RegisterStatusNotifierItem(const QString & /*name*/) { item = message().service(); }
};

class StandInNotifications : public QObject {
    Q_OBJECT
    Q_CLASSINFO("D-Bus Interface", "org.freedesktop.Notifications")

public:
    QStringList shown;

public slots:
    uint Notify(const QString & /*program*/, uint /*replaces*/, const QString & /*icon*/, const QString &title,
                const QString &body, const QStringList & /*actions*/, const QVariantMap & /*hints*/, int /*timeout*/) {
        shown.append(title + '\n' + body);
        return static_cast<uint>(shown.size());
    }
};

class StatusNotifierTest : public QObject {
    Q_OBJECT

    /// Adds the ids of the enabled entries, by their labels with those of the menus above.
    static void readMenu(const QDBusArgument &node, const QString &above, QMap<QString, int> &entries) {
        int id = 0;
        QVariantMap properties;
        QVariantList children;
        node.beginStructure();
        node >> id >> properties >> children;
        node.endStructure();
        const QString path = id == 0 ? QString() : above + '/' + properties.value("label").toString();
        if (properties.value("enabled", true).toBool())
            entries.insert(path, id);
        for (const QVariant &child : std::as_const(children))
            readMenu(child.value<QDBusArgument>(), path, entries);
    }

private slots:
    void aLatePanelGetsTheIconItsMenuAndItsNotifications() {
        const PrivateBus bus;
        PrivateDisplay desk("name: shop\nservices:\n  my_a&b&c: <web>\n  job: <job until=crash status=3>\n");
        desk.environment().insert("DBUS_SESSION_BUS_ADDRESS", bus.address());
        QProcess &app = desk.startApp({"--background", desk.file()});
        QVERIFY(desk.showsWindow(app));

        QDBusConnection connection = QDBusConnection::connectToBus(bus.address(), "panel");
        const auto leave = qScopeGuard([] { QDBusConnection::disconnectFromBus("panel"); });
        StandInPanel panel;
        StandInNotifications notifications;
        connection.registerObject("/org/freedesktop/Notifications", &notifications, QDBusConnection::ExportAllSlots);
        connection.registerObject("/StatusNotifierWatcher", &panel, QDBusConnection::ExportAllContents);
        QVERIFY(connection.registerService("org.freedesktop.Notifications"));
        QVERIFY(connection.registerService("org.kde.StatusNotifierWatcher"));
        QVERIFY(eventually([&] { return !panel.item.isEmpty(); }));

        const auto call = [&](const char *path, const char *interface, const char *method, const QVariantList &values) {
            QDBusMessage message = QDBusMessage::createMethodCall(panel.item, path, interface, method);
            message.setArguments(values);
            return connection.call(message, QDBus::BlockWithGui).arguments();
        };
        const auto choose = [&](const QString &path) {
            QMap<QString, int> entries;
            const bool offered = eventually([&] {
                const QVariantList layout =
                    call("/MenuBar", "com.canonical.dbusmenu", "GetLayout", {0, -1, QStringList()});
                if (layout.size() == 2)
                    readMenu(layout.last().value<QDBusArgument>(), {}, entries);
                return entries.contains(path);
            });
            call("/MenuBar", "com.canonical.dbusmenu", "Event",
                 {entries.value(path), "clicked", QVariant::fromValue(QDBusVariant(0)), 0U});
            return offered;
        };

        QVERIFY(desk.closeWindow(app));
        QVERIFY(desk.showsWindow(app, false));
        call("/StatusNotifierItem", "org.kde.StatusNotifierItem", "Activate", {0, 0});
        QVERIFY(desk.showsWindow(app));

        QVERIFY(desk.sees("web up"));
        // A panel drops a single `_`, and shows a double one once.
        QVERIFY(choose("/my__a_&b&c — Running/Restart"));
        QVERIFY(desk.sees("web up", 2));

        desk.write("crash");
        QVERIFY(eventually([&] { return !notifications.shown.isEmpty(); }));
        QVERIFY(choose("/shop — 1 of 2 running, 1 in trouble"));
        QVERIFY(choose("/Quit"));
        QCOMPARE(desk.exitStatusOf(app), 0);
        QCOMPARE(desk.events().last(), "web done");
        QCOMPARE(notifications.shown, QStringList{"“job” failed in shop\nExited with status 3"});
    }
};

LASTCALL_TEST(StatusNotifierTest, "status_notifier")

} // namespace lastcall::test

#include "status_notifier_test_linux.moc"
