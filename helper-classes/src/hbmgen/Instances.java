package hbmgen;

import java.lang.reflect.Constructor;

final class Instances {
    private static final ClassValue<Constructor<?>> BLANK = new ClassValue<Constructor<?>>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            // The JDK keeps this class open for libraries. It is named by reflection only to spare a compiler warning.
            try {
                Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
                return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, Object.class.getConstructor());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("A " + type.getName() + " needs a constructor without arguments", e);
            }
        }
    };

    private Instances() {}

    /** An instance on which no constructor ran, since one might check or change a stored value a second time. */
    static <T> T blank(Class<T> type) {
        try {
            return type.cast(BLANK.get(type).newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A " + type.getName() + " cannot be created", e);
        }
    }
}
