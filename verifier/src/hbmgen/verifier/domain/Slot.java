package hbmgen.verifier.domain;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.reflect.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;

/**
 * One piece of an object's state: a field, or accessors where no one field holds it or the class is generated. A field
 * has accessors too where the provider goes through them.
 */
public record Slot(String name, Type type, Field field, Method getter, Method setter, Plan.Role role, Plan.Value value) {
  public boolean isId() {
    return role == Plan.Role.ID || role == Plan.Role.GENERATED_ID;
  }

  public boolean isSetByProvider() {
    return role == Plan.Role.GENERATED_ID || role == Plan.Role.VERSION;
  }

  public Object get(Object owner) {
    return field != null ? Reflection.get(field, owner) : Reflection.call(getter, owner);
  }

  public void set(Object owner, Object content) {
    if (field != null) {
      Reflection.set(field, owner, content);
    } else if (setter != null) {
      try {
        Reflection.call(setter, owner, content);
      } catch (IllegalStateException refused) {
        // A setter that parses its argument may refuse ours. What the getter then gives is compared regardless.
      }
    }
  }

  /** Sets it to null as the class's own users would, so that a class that forbids null can say so by throwing. */
  public void clear(Object owner) {
    if (setter == null) {
      set(owner, null);
    } else {
      Reflection.call(setter, owner, (Object) null);
      Reflection.call(getter, owner);
    }
  }
}
