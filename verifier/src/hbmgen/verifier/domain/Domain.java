package hbmgen.verifier.domain;

import hbmgen.verifier.job.Job;
import hbmgen.verifier.job.Plan;
import hbmgen.verifier.job.Plan.Member;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The plan, joined to the loaded classes. */
public final class Domain {
  /** Compared by identity, since a plan is a deep tree. */
  public static final class EntityType {
    public final Class<?> type;
    public final Plan.Entity plan;

    private EntityType(Class<?> type, Plan.Entity plan) {
      this.type = type;
      this.plan = plan;
    }
  }

  /** False where the provider keys a join table by owner and element, so that a list holds each entity once. */
  public final boolean listsRepeatEntities;

  private final ClassLoader loader;
  private final Map<Class<?>, EntityType> entities = new LinkedHashMap<>();
  private final Map<String, Plan.ValueClass> valueClasses = new HashMap<>();
  private final Map<String, Class<?>> loaded = new HashMap<>();
  private final Map<Class<?>, List<EntityType>> concreteTypes = new HashMap<>();
  private final Map<List<Member>, Map<Type, List<Slot>>> slots = new IdentityHashMap<>();

  public Domain(Job.Run run, ClassLoader loader, boolean listsRepeatEntities) {
    this.loader = loader;
    this.listsRepeatEntities = listsRepeatEntities;
    Stream.of(boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class)
        .forEach(primitive -> loaded.put(primitive.getName(), primitive));
    for (Plan.Entity plan : run.entities()) entities.put(load(plan.className()), new EntityType(load(plan.className()), plan));
    for (Plan.ValueClass plan : run.classes()) valueClasses.put(plan.className(), plan);
  }

  /** Null for a class that is not an entity. */
  public EntityType entity(Class<?> type) {
    return entities.get(type);
  }

  /** The topmost entity of its hierarchy. */
  public Class<?> rootOf(EntityType entity) {
    Class<?> root = entity.type;
    for (Class<?> type = root; type != null; type = type.getSuperclass()) root = entities.containsKey(type) ? type : root;
    return root;
  }

  public boolean isEntity(Type declared, Value value) {
    return value.link() != null || value.javaType() == null && entities.containsKey(Types.erase(declared));
  }

  public boolean isGenerated(Class<?> type) {
    Plan.ValueClass plan = valueClasses.get(type.getName());
    return entities.containsKey(type) ? entities.get(type).plan.generated() : plan != null && plan.generated();
  }

  /** The entities whose instances a variable of this type can hold, parents first. */
  public List<EntityType> concreteTypesOf(Class<?> type) {
    return concreteTypes.computeIfAbsent(type, base -> entities.values().stream()
        .filter(entity -> entity.plan.concrete() && base.isAssignableFrom(entity.type))
        .toList());
  }

  /** The same for a reference, whose declared type may be a union that is narrower than its class. */
  public List<EntityType> targetsOf(Type declared, Value value) {
    List<EntityType> all = concreteTypesOf(Types.erase(typeOf(declared, value)));
    List<EntityType> named = all.stream().filter(entity -> value.classes().contains(entity.type.getName())).toList();
    return named.isEmpty() ? all : named;
  }

  /** The types that a component's value may have: its own first, and then the subclasses that are declared. */
  public List<Type> variantsOf(Type type, Value value) {
    List<Type> variants = new ArrayList<>(List.of(type));
    boolean isUnion = Types.erase(type).isInterface() && isGenerated(Types.erase(type));
    for (String name : isUnion ? valueClasses.keySet().stream().sorted().toList() : value.classes()) {
      Class<?> subclass = find(name);
      if (subclass != null && Types.erase(type).isAssignableFrom(subclass)) variants.add(subclass);
    }
    variants.removeIf(variant -> Reflection.isAbstract(Types.erase(variant)));
    return variants;
  }

  public List<Slot> slotsOf(EntityType entity) {
    return slotsOf(entity.type, entity.plan.members());
  }

  public List<Slot> idsOf(EntityType entity) {
    return slotsOf(entity).stream().filter(Slot::isId).toList();
  }

  /** The slots of a component's object, which may be of a subclass of the declared type. */
  public List<Slot> slotsOf(Class<?> actual, Type declared, Value value) {
    return slotsOf(Types.erase(declared) == actual ? declared : actual, membersOf(actual, value));
  }

  public List<Member> membersOf(Class<?> actual, Value value) {
    Plan.ValueClass plan = valueClasses.get(actual.getName());
    boolean described = !value.members().isEmpty() && actual.getName().equals(value.javaType());
    return described || plan == null || !plan.generated() ? value.members() : plan.members();
  }

  private List<Slot> slotsOf(Type type, List<Member> members) {
    return slots.computeIfAbsent(members, key -> new HashMap<>())
        .computeIfAbsent(type, key -> Slots.of(type, members, isGenerated(Types.erase(type))));
  }

  /** The declared type, or the plan's class where that is narrower, as it is for raw collections. */
  public Type typeOf(Type declared, Value value) {
    Class<?> erased = Types.erase(declared);
    if (value.javaType() == null || erased.isPrimitive()) return declared;
    Class<?> planned = Reflection.boxed(load(value.javaType()));
    return planned != erased && erased.isAssignableFrom(planned) ? planned : declared;
  }

  private Class<?> load(String name) {
    Class<?> type = find(name);
    if (type == null) throw new NoClassDefFoundError(name);
    return type;
  }

  private Class<?> find(String name) {
    if (name.endsWith("[]")) return load(name.substring(0, name.length() - 2)).arrayType();
    try {
      if (!loaded.containsKey(name)) loaded.put(name, Class.forName(name, false, loader));
    } catch (ClassNotFoundException absent) {
      loaded.put(name, null);
    }
    return loaded.get(name);
  }
}
