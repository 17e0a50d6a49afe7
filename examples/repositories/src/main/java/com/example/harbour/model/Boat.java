package com.example.harbour.model;

import jakarta.validation.constraints.NotNull;

public class Boat {
    public Long id;
    @NotNull public String name;
}
