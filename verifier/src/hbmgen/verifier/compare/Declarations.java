package hbmgen.verifier.compare;

import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan.Member;
import hbmgen.verifier.job.Plan.Role;
import hbmgen.verifier.job.Plan.Value;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import hbmgen.verifier.store.Store;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks what no saved value can show: that the classes and the mapping have a place for all that is declared. */
public final class Declarations {
  private final Domain domain;
  private final Store store;
  private final Comparison comparison;
  private final Set<Class<?>> entered = new HashSet<>();

  public Declarations(Domain domain, Store store, Comparison comparison) {
    this.domain = domain;
    this.store = store;
    this.comparison = comparison;
  }

  public void check(EntityType entity) {
    List<Slot> slots = domain.slotsOf(entity);
    for (Slot slot : slots) {
      if (slot.role() == Role.VERSION && !store.isVersioned(entity.type)) {
        comparison.report(slot.name(), "a version", "none: the mapping has no optimistic lock");
      }
    }
    check(entity.type, entity.plan.members(), slots, "");
  }

  private void check(Class<?> type, List<Member> members, List<Slot> slots, String prefix) {
    for (Member member : members) {
      if (member.role() == Role.UNSTORED) continue;
      String path = Comparison.join(prefix, member.name());
      Slot slot = slots.stream().filter(each -> each.value() == member.value()).findFirst().orElse(null);
      if (slot == null) {
        comparison.report(path, "a value, as its type declares", "nothing: " + type.getSimpleName() + " has no such member");
        continue;
      }
      if (member.initial() != null && member.role() == Role.STATE && !Reflection.isAbstract(type)) checkInitial(slot.get(Reflection.blank(type)), member.initial(), path);
      check(slot.type(), slot.value(), path);
    }
  }

  private void check(Type declared, Value value, String path) {
    Type type = domain.typeOf(declared, value);
    Class<?> erased = Types.erase(type);
    if (Contents.isContainer(erased)) {
      check(Contents.elementType(type), value.elementOrUnknown(), path);
    } else if (value.link() == null && (domain.isGenerated(erased) || !value.members().isEmpty() && value.form() == null)) {
      for (String subtype : value.classless()) {
        comparison.report(path, "a " + subtype, "nothing: it has no class that extends " + erased.getSimpleName());
      }
      if (!value.members().isEmpty() || entered.add(erased)) {
        check(erased, domain.membersOf(erased, value), domain.slotsOf(erased, type, value), path);
      }
    }
  }

  private void checkInitial(Object found, String declared, String path) {
    boolean agrees = found instanceof Number number && declared.matches("[-+.\\deE]+")
        ? new BigDecimal(number.toString()).compareTo(new BigDecimal(declared)) == 0
        : found instanceof String || found instanceof Boolean ? found.toString().equals(declared) : found != null;
    if (!agrees) comparison.report(path, "a new object, where it is declared to be " + declared, String.valueOf(found));
  }
}
