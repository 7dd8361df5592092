import { expose } from "comlink";
import { createKernel } from "../engine/kernel/kernel";

expose(createKernel());
