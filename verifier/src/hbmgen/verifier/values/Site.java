package hbmgen.verifier.values;

import hbmgen.verifier.domain.Slot;
import hbmgen.verifier.job.Plan;
import java.util.List;
import java.util.stream.Stream;

/**
 * The place for which a value is made.
 *
 * @param path the members from the entity down, joined by dots
 * @param position which of a collection's elements it is or lies in
 * @param nesting the classes of the components and collections that it lies in
 * @param inKey it is or lies in an id or a map's key
 * @param inColumn it lies in a value that is converted as a whole
 */
public record Site(Owner owner, String path, Fill fill, int position, List<Class<?>> nesting, boolean inKey, boolean inColumn) {
  /**
   * An entity that is being filled or changed.
   *
   * @param via the member that it is made for, or null
   * @param back its own member that points to the owner of {@code via}, or null
   */
  public record Owner(Object object, Work work, Site via, String back) {
    public int depth() {
      return via == null ? 0 : via.owner().depth() + 1;
    }
  }

  public static Site of(Owner owner, Fill fill) {
    return new Site(owner, "", fill, 0, List.of(), false, false);
  }

  public Work work() {
    return owner.work();
  }

  public Site member(Slot slot) {
    String longer = path.isEmpty() ? slot.name() : path + "." + slot.name();
    return new Site(owner, longer, fill, position, nesting, inKey || slot.isId(), inColumn);
  }

  public Site inside(Class<?> type, Plan.Value value) {
    List<Class<?>> deeper = Stream.concat(nesting.stream(), Stream.of(type)).toList();
    return new Site(owner, path, fill, position, deeper, inKey, inColumn || value.converted());
  }

  public Site at(int otherPosition) {
    return new Site(owner, path, fill, otherPosition, nesting, inKey, inColumn);
  }

  public Site filled(Fill otherFill) {
    return new Site(owner, path, otherFill, position, nesting, inKey, inColumn);
  }

  Site key() {
    return new Site(owner, path + ".key", fill.isFull() ? fill : Fill.SUPPORT, position, nesting, true, inColumn);
  }
}
