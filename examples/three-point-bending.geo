// A beam of span 450 mm and depth 100 mm, with a notch 5 mm wide to half its depth.
// It is refined where the crack runs. To mesh it again: gmsh -2 three-point-bending.geo
DefineConstant[ h = 0.6 ];
Point(1) = {-225, 0, 0}; Point(2) = {-2.5, 0, 0}; Point(3) = {-2.5, 50, 0}; Point(4) = {2.5, 50, 0};
Point(5) = {2.5, 0, 0}; Point(6) = {225, 0, 0}; Point(7) = {225, 100, 0}; Point(8) = {5, 100, 0};
Point(9) = {-5, 100, 0}; Point(10) = {-225, 100, 0};
For i In {1:9}
  Line(i) = {i, i + 1};
EndFor
Line(10) = {10, 1};
Curve Loop(1) = {1:10};
Plane Surface(1) = {1};
Field[1] = Box;
Field[1].VIn = h; Field[1].VOut = 12; Field[1].Thickness = 40;
Field[1].XMin = -7; Field[1].XMax = 7; Field[1].YMin = 47; Field[1].YMax = 100;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
Physical Point("pin") = {1}; Physical Point("roller") = {6};
Physical Curve("punch") = {8}; Physical Surface("beam") = {1};
