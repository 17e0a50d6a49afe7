package com.example.orders.model;

public class OrderLine {
  private Long id;
  private String product;
  private int quantity;

  protected OrderLine() {}

  public OrderLine(String product, int quantity) {
    this.product = product;
    this.quantity = quantity;
  }

  public void setQuantity(int quantity) {
    this.quantity = quantity;
  }

  @Override
  public String toString() {
    return quantity + " " + product;
  }
}
