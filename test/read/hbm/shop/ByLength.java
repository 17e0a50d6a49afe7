package m;

import java.util.Comparator;

public class ByLength implements Comparator<String> {
  public int compare(String one, String other) {
    return one.length() == other.length() ? one.compareTo(other) : one.length() - other.length();
  }
}
