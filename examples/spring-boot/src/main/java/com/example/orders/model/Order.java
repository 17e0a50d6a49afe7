package com.example.orders.model;

import jakarta.annotation.Nonnull;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;

public class Order {
  private Long id;
  private ZonedDateTime due;
  @Nonnull private Status status = Status.OPEN;
  private List<OrderLine> lines = new ArrayList<>();

  protected Order() {}

  public Order(ZonedDateTime due) {
    this.due = due;
  }

  public Long getId() {
    return id;
  }

  public ZonedDateTime getDue() {
    return due;
  }

  public Status getStatus() {
    return status;
  }

  public List<OrderLine> getLines() {
    return lines;
  }
}
