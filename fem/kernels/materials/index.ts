// One line for each material beside the elastic one. A cell takes the material whose `Parameters` its case gives.
export {};
