package hbmgen.verifier.compare;

import hbmgen.verifier.domain.Slots;
import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;

/** Looks at a proxy as a program does that has never heard of them. */
final class Proxies {
  private Proxies() {}

  /** How the proxy can be told from its object, or null where it cannot. */
  static String faultOf(Object proxy, Object real) {
    Class<?> type = real.getClass();
    if (!type.isInstance(proxy)) return "a proxy that cannot be cast to " + type.getSimpleName();
    for (Field field : Reflection.fieldsOf(type)) {
      Method getter = Slots.getterOf(type, field.getName());
      boolean isRead = Modifier.isPublic(field.getModifiers())
          || (getter == null ? !Modifier.isPrivate(field.getModifiers()) : Modifier.isFinal(getter.getModifiers()));
      if (!isRead || Modifier.isTransient(field.getModifiers()) || isBehindAccessors(field, type)) continue;
      Object seen = Reflection.get(field, proxy);
      Object held = Reflection.get(field, real);
      if (field.getType().isPrimitive() ? !Objects.equals(seen, held) : seen == null && held != null) {
        return "a proxy whose field " + field.getName() + " is " + seen;
      }
    }
    boolean comparesValues = Reflection.overrides(type, "equals", Object.class);
    return comparesValues && real.equals(real) && !real.equals(proxy) ? "a proxy that its object does not equal" : null;
  }

  /** As {@code _name} or {@code mName} is, where the class has {@code getName}. */
  private static boolean isBehindAccessors(Field field, Class<?> type) {
    String name = field.getName().replaceFirst("^(_+|m_?|my)(?=.)", "");
    return !Modifier.isPublic(field.getModifiers()) && !name.equals(field.getName()) && Slots.getterOf(type, name) != null;
  }
}
