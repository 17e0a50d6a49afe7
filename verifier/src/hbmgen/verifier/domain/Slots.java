package hbmgen.verifier.domain;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Member;
import hbmgen.verifier.job.Plan.Role;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.values.Samples;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Lists the state of a class: all its fields, less those that the plan says are not stored. */
public final class Slots {
  private Slots() {}

  static List<Slot> of(Type type, List<Member> members, boolean generated) {
    return generated ? ofGenerated(type, members) : ofExisting(type, members);
  }

  /** A member that the class lacks gets no slot, and {@link Declarations} reports it. */
  private static List<Slot> ofGenerated(Type owner, List<Member> members) {
    Class<?> type = Types.erase(owner);
    List<Slot> slots = new ArrayList<>();
    for (Member member : members) {
      Method getter = member.role() == Role.UNSTORED ? null : getterOf(type, member.name());
      Field field = getter == null && member.role() != Role.UNSTORED && member.role() != Role.STATE ? namedField(member, Reflection.fieldsOf(type)) : null;
      if (getter == null && field == null) continue;
      Method setter = getter == null ? null : setterOf(type, member.name(), getter.getReturnType());
      slots.add(slot(owner, member.name(), field, getter, setter, member.role(), member.value()));
    }
    return slots;
  }

  /** Fields that the plan does not mention come first, so that the accessors over them have the last word. */
  private static List<Slot> ofExisting(Type owner, List<Member> members) {
    List<Field> fields = Reflection.fieldsOf(Types.erase(owner));
    Set<Field> claimed = new HashSet<>();
    List<Slot> planned = new ArrayList<>();
    for (Member member : members) {
      if (member.role() != Role.UNSTORED) planned.add(slotOf(owner, member, fields, claimed));
    }
    for (Member member : members) {
      if (member.role() == Role.UNSTORED) claimed.add(namedField(member, fields));
    }
    List<Slot> slots = new ArrayList<>();
    for (Field field : fields) {
      if (claimed.contains(field) || Modifier.isTransient(field.getModifiers())) continue;
      slots.add(slot(owner, field.getName(), field, null, null, Role.STATE, Plan.Value.UNKNOWN));
    }
    slots.addAll(planned);
    return slots;
  }

  private static Slot slotOf(Type owner, Member member, List<Field> fields, Set<Field> claimed) {
    Class<?> type = Types.erase(owner);
    Method getter = member.property() ? getterOf(type, member.name()) : null;
    Method setter = getter == null ? null : setterOf(type, member.name(), getter.getReturnType());
    Field field = namedField(member, fields);
    if (setter != null && (field == null || !related(field.getType(), getter.getReturnType()))) {
      Object probe = Samples.probeFor(getter.getReturnType());
      List<Field> touched = probe == null ? List.of() : touchedBy(setter, probe, type, fields);
      field = touched.size() == 1 && related(touched.get(0).getType(), getter.getReturnType()) ? touched.get(0) : null;
      if (member.role() != Role.STATE) claimed.addAll(touched);
    }
    if (field == null && setter == null) {
      throw new IllegalStateException(type.getName() + " has no field or accessor pair for " + member.name());
    }
    claimed.add(field);
    // Overriding accessors use the field that hides this one, so only they reach what the provider stores.
    boolean isHidden = setter != null && member.value().loses(Plan.Loss.VALUE);
    return slot(owner, member.name(), isHidden ? null : field, getter, setter, member.role(), member.value());
  }

  private static Slot slot(Type owner, String name, Field field, Method getter, Method setter, Role role, Plan.Value value) {
    Type declared = field != null ? field.getGenericType() : getter.getGenericReturnType();
    return new Slot(name, Types.resolve(declared, owner), field, getter, setter, role, value);
  }

  private static Field namedField(Member member, List<Field> fields) {
    String name = Objects.requireNonNullElse(member.field(), member.name());
    List<Field> named = fields.stream().filter(field -> field.getName().equals(name)).toList();
    return named.stream()
        .filter(field -> field.getDeclaringClass().getName().equals(member.declaredIn()))
        .findFirst()
        .orElse(named.isEmpty() ? null : named.get(0));
  }

  public static Method getterOf(Class<?> type, String property) {
    return Reflection.findMethod(type, method -> method.getParameterCount() == 0
        && (isAccessor(method, "get", property) || isAccessor(method, "is", property)));
  }

  private static Method setterOf(Class<?> type, String property, Class<?> valueType) {
    return Reflection.findMethod(type, method -> method.getParameterCount() == 1
        && isAccessor(method, "set", property)
        && method.getParameterTypes()[0].isAssignableFrom(valueType));
  }

  private static boolean isAccessor(Method method, String prefix, String property) {
    String capitalized = Character.toUpperCase(property.charAt(0)) + property.substring(1);
    return method.getName().equals(prefix + capitalized) || method.getName().equals(prefix + property);
  }

  private static boolean related(Class<?> one, Class<?> other) {
    return Reflection.boxed(one).isAssignableFrom(Reflection.boxed(other))
        || Reflection.boxed(other).isAssignableFrom(Reflection.boxed(one));
  }

  /** The fields that a setter changes in a new instance. */
  private static List<Field> touchedBy(Method setter, Object probe, Class<?> type, List<Field> fields) {
    try {
      Object instance = Reflection.blank(type);
      List<Object> before = fields.stream().map(field -> Reflection.get(field, instance)).toList();
      Reflection.call(setter, instance, probe);
      return fields.stream()
          .filter(field -> !Objects.equals(before.get(fields.indexOf(field)), Reflection.get(field, instance)))
          .toList();
    } catch (RuntimeException refused) {
      return List.of();
    }
  }
}
