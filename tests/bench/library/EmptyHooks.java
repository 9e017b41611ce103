/** What empty_hooks.cpp does, on the JVM. */
public class EmptyHooks {
    public static void main(String[] arguments) throws InterruptedException {
        int hooks = Integer.parseInt(arguments[0]);
        boolean counting = arguments.length > 1;
        for (int number = 0; number < hooks; number++) {
            Runnable hook = () -> {
                if (counting) {
                    System.out.print('.');
                    System.out.flush();
                }
            };
            Runtime.getRuntime().addShutdownHook(new Thread(hook, "hook " + number));
        }
        System.out.println("ready");
        Thread.sleep(3_600_000);
    }
}
