<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.lastcall.lastcall</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <name>Lastcall</name>
  <summary>Run your local services, and stop them properly</summary>
  <description>
    <p>
      Lastcall runs your databases, dev servers and workers from the tray. However the end comes, be it Quit, logout,
      power-off or a crash, every hook runs once, services stop gracefully with dependents first, it is over by the
      deadline, and nothing is left running.
    </p>
    <p>A window shows the services, their logs, the shutdown as it goes, and past shutdowns as a timeline.</p>
  </description>
  <launchable type="desktop-id">lastcall.desktop</launchable>
  <provides>
    <binary>lastcall</binary>
    <binary>lastcall-tray</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
