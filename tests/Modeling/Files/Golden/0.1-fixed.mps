* Halfspace: rows without bounds hold column release
* Halfspace: objective constant in column constant
NAME          golden m
OBJSENSE
    MAX
ROWS
 N  obj_2
 L  RHS
 G  range
 G  End
 E  c4
 G  obj
COLUMNS
    ship[Sea  obj_2     16
    ship[Sea  RHS       2
    ship[Sea  range     1
    ship[Sea  obj       1
    free      obj_2     1.0000004
    free      RHS       0.30000000000000004
    free      c4        1
    free      obj       1
    e1        range     -1
    e1        c4        1
    MARKER    'MARKER'                 'INTORG'
    x         obj_2     -1
    x         c4        -1234567e-11
    x_2       RHS       1
    MARKER    'MARKER'                 'INTEND'
    caf_      obj_2     0
    release   obj       1
    constant  obj_2     -5
RHS
    RHS_3     RHS       8
    RHS_3     range     -1.0000000000000002
    RHS_3     End       -1
    RHS_3     c4        4
RANGES
    RNG       range     20000000000000006e-16
BOUNDS
 FR BND       free
 MI BND       e1
 UP BND       e1        -1
 LO BND       x         0
 UP BND       x         1
 LO BND       x_2       0
 PL BND       x_2
 FX BND       caf_      2.5
 FR BND       release
 FX BND       constant  1
ENDATA
