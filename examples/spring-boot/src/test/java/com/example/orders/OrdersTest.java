package com.example.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.orders.model.Order;
import com.example.orders.model.OrderLine;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

@SpringBootTest
class OrdersTest {
  private static final ZonedDateTime DUE = ZonedDateTime.parse("2031-03-09T08:15:00.25+09:00[Asia/Tokyo]");

  @Autowired Orders orders;
  @Autowired TransactionTemplate transactions;
  @Autowired JdbcTemplate sql;

  @Test
  void anOrderIsSavedEditedAndDeletedWithItsLines() {
    Order order = new Order(DUE);
    order.getLines().addAll(List.of(new OrderLine("tea", 2), new OrderLine("rice", 1)));
    Long id = orders.save(order).getId();

    withOrder(id, loaded -> {
      loaded.getLines().remove(0);
      loaded.getLines().get(0).setQuantity(5);
      loaded.getLines().add(0, new OrderLine("miso", 3));
    });
    withOrder(id, loaded -> {
      assertThat(loaded.getDue().toString()).isEqualTo(DUE.toString());
      assertThat(loaded.getLines()).map(OrderLine::toString).containsExactly("3 miso", "5 rice");
    });
    assertThat(storedLines()).isEqualTo(2);

    orders.deleteById(id);
    assertThat(storedLines()).isZero();
  }

  private void withOrder(Long id, Consumer<Order> use) {
    transactions.executeWithoutResult(status -> use.accept(orders.findById(id).orElseThrow()));
  }

  private int storedLines() {
    return sql.queryForObject("select count(*) from order_line", Integer.class);
  }
}
