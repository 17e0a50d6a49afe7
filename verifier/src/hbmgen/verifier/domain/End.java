package hbmgen.verifier.domain;

import hbmgen.verifier.job.Plan;
import hbmgen.verifier.reflect.Contents;
import hbmgen.verifier.reflect.Reflection;
import hbmgen.verifier.reflect.Types;
import java.util.List;

/** One object's end of an association. {@code holder} is the entity, or a component of it. */
public record End(Object holder, Slot slot) {
  public static End at(Domain domain, Object entity, String path) {
    List<Slot> slots = domain.slotsOf(domain.entity(entity.getClass()));
    End end = null;
    for (String name : path.split("\\.")) {
      Object holder = end == null ? entity : end.component();
      if (end != null) slots = domain.slotsOf(holder.getClass(), end.slot.type(), end.slot.value());
      Slot slot = slots.stream().filter(each -> each.name().equals(name) && each.value() != Plan.Value.UNKNOWN).findFirst().orElseThrow();
      end = new End(holder, slot);
    }
    return end;
  }

  private Object component() {
    if (slot.get(holder) == null) set(Reflection.blank(Types.erase(slot.type())));
    return slot.get(holder);
  }

  public Object get() {
    return slot.get(holder);
  }

  public boolean isMany() {
    return slot.value().link() == null;
  }

  public Contents contents() {
    Object container = slot.get(holder);
    return container == null ? Contents.empty(slot.type()) : new Contents(container);
  }

  /** A collection that is there already stays, since the provider watches it. */
  public void set(Object content) {
    if (content != slot.get(holder)) slot.set(holder, content);
  }
}
