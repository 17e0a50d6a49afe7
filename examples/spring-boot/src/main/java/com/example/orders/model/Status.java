package com.example.orders.model;

public enum Status {
  OPEN,
  SHIPPED
}
