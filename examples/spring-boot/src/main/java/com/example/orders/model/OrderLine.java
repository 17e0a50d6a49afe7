package com.example.orders.model;

public class OrderLine {
  private Long id;
  private String article;
  private int quantity;

  protected OrderLine() {}

  public OrderLine(String article, int quantity) {
    this.article = article;
    this.quantity = quantity;
  }

  public void setQuantity(int quantity) {
    this.quantity = quantity;
  }

  @Override
  public String toString() {
    return quantity + " " + article;
  }
}
